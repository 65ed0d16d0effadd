//! Program text, and places in it.
//!
//! All the text of one call lies end to end in one string, so a place is a plain range and a
//! parser needs to know nothing of files.

mod decode;
mod file;
mod script_line;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use crate::text::diagnostic::Diagnostic;

pub use crate::text::span::Span;
pub use decode::{is_wide, to_utf8};
pub use file::{check_size, display_name, read_file, unreadable};
pub use script_line::script_line_end;

/// The most text that one program may have, imports included, in bytes.
pub const MAX_SOURCE: usize = 32 << 20;

/// One file, literal or run of tokens.
#[derive(Clone, Debug)]
pub struct Piece {
    /// What messages call it. Never an absolute path.
    pub name: String,
    /// The file that it was read from, or that holds it. Imports resolve from here.
    pub path: Option<PathBuf>,
    /// Where its text lies.
    pub span: Span,
    /// Its `#!` line, which is no part of its text. Empty if it has none.
    pub script_line: String,
}

/// Where a place lies, as an editor counts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location<'a> {
    /// The name of the piece.
    pub name: &'a str,
    /// The line within the piece, from 1.
    pub line: usize,
    /// The character within the line, from 1.
    pub column: usize,
    /// The bytes of that line in [`Sources::text`], without its line end.
    pub bytes: Range<usize>,
}

/// The text of a program and of all that it imports.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    text: String,
    pieces: Vec<Piece>,
    files: Vec<PathBuf>,
    /// The error for any further file, where none may be added.
    refusal: Option<Diagnostic>,
    /// The offset of each line end. Only messages need it.
    line_ends: OnceLock<Vec<usize>>,
}

impl Sources {
    /// Sources that refuse every file, and so every import of one.
    pub fn without_files() -> Self {
        let mut sources = Self::default();
        sources.refuse_files(
            Diagnostic::new("a program given as text cannot import a file")
                .help("save the program as a file, and read it with `Script::open`"),
        );
        sources
    }

    /// Makes `error` the answer to every further file.
    pub fn refuse_files(&mut self, error: Diagnostic) {
        self.refusal = Some(error);
    }

    /// Appends `text` as it is and returns where it lies.
    pub fn add_text(&mut self, name: &str, text: &str) -> Span {
        self.add(name, None, text, String::new())
    }

    /// Decodes and appends bytes that are no file of their own. `holder` is the file around them.
    /// The first such text may have a script line, as any file may.
    pub fn add_bytes(
        &mut self,
        name: &str,
        holder: Option<&Path>,
        bytes: &[u8],
    ) -> Result<Span, Diagnostic> {
        let mut text = decode::decode(name, bytes)?;
        let script_line = match self.pieces.is_empty() {
            true => script_line::take(&mut text),
            false => String::new(),
        };
        self.make_room(name, &text)?;
        Ok(self.add(name, holder, &text, script_line))
    }

    /// Reads, decodes and appends a file.
    pub fn add_file(&mut self, path: &Path) -> Result<Span, Diagnostic> {
        match &self.refusal {
            Some(error) => Err(error.clone()),
            None => self.add_contents(path, &read_file(path)?),
        }
    }

    /// Decodes and appends `bytes`, which were read from the file at `path`.
    pub fn add_contents(&mut self, path: &Path, bytes: &[u8]) -> Result<Span, Diagnostic> {
        let span = self.add_stream(&display_name(path), Some(path), bytes)?;
        self.files.push(path.to_owned());
        Ok(span)
    }

    /// Decodes and appends all that a file or a pipe held. Its text ends in a line end, so that a
    /// last word or comment cannot run into the next piece.
    pub fn add_stream(
        &mut self,
        name: &str,
        path: Option<&Path>,
        bytes: &[u8],
    ) -> Result<Span, Diagnostic> {
        let mut text = decode::decode(name, bytes)?;
        let script_line = script_line::take(&mut text);
        self.make_room(name, &text)?;
        if !text.ends_with('\n') {
            text.to_mut().push('\n');
        }
        Ok(self.add(name, path, &text, script_line))
    }

    /// The path that `relative` names when it is written at `span`.
    pub fn resolve(&self, span: Span, relative: impl AsRef<Path>) -> PathBuf {
        let holder = self.piece_at(span).and_then(|piece| piece.path.as_deref());
        let directory = holder.and_then(Path::parent).unwrap_or(Path::new(""));
        directory.join(relative)
    }

    /// All pieces, end to end.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The span of all the text so far.
    pub fn span(&self) -> Span {
        Span::new(0..self.text.len())
    }

    /// The pieces, in the order in which they were added.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// Every file that was read. A change to any of them may change the program.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// The piece in which `span` starts. An empty span just after a piece's last word is in that piece.
    pub fn piece_at(&self, span: Span) -> Option<&Piece> {
        let before = self.text.as_bytes().get(..span.start as usize);
        let is_mid_line = matches!(before, Some([.., last]) if *last != b'\n');
        let at = span.start - u32::from(span.start == span.end && is_mid_line);
        let after = (self.pieces).partition_point(|piece| piece.span.start <= at);
        self.pieces[..after].last()
    }

    /// The line and column at which `span` starts. The end of a piece counts as its last line.
    pub fn locate(&self, span: Span) -> Option<Location<'_>> {
        let piece = self.piece_at(span)?;
        let first = piece.span.start as usize;
        let text = &self.text[piece.span.range()];
        let last = first + text.strip_suffix('\n').unwrap_or(text).len();
        let at = self.boundary((span.start as usize).min(last));

        let ends = (self.line_ends)
            .get_or_init(|| self.text.match_indices('\n').map(|(at, _)| at).collect());
        let earlier = ends.partition_point(|&end| end < first);
        let before = ends.partition_point(|&end| end < at);
        let start = ends[earlier..before].last().map_or(first, |end| end + 1);
        let end = ends.get(before).map_or(last, |&end| end.min(last));
        Some(Location {
            name: &piece.name,
            line: before - earlier + 1,
            column: self.text[start..at].chars().count() + 1,
            bytes: start..end,
        })
    }

    /// The start of the character that holds byte `at`.
    pub(crate) fn boundary(&self, at: usize) -> usize {
        let at = at.min(self.text.len());
        (0..=at)
            .rfind(|&at| self.text.is_char_boundary(at))
            .unwrap_or(0)
    }

    fn make_room(&self, name: &str, text: &str) -> Result<(), Diagnostic> {
        if self.text.len() + text.len() > MAX_SOURCE {
            return Err(file::too_large(name));
        }
        Ok(())
    }

    fn add(&mut self, name: &str, path: Option<&Path>, text: &str, script_line: String) -> Span {
        let span = Span::new(self.text.len()..self.text.len() + text.len());
        self.text.push_str(text);
        self.line_ends.take();
        self.pieces.push(Piece {
            name: name.to_owned(),
            path: path.map(Path::to_owned),
            span,
            script_line,
        });
        span
    }
}

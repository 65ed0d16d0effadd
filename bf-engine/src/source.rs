//! Program text, and places in it.
//!
//! All the text of one call lies end to end in one string, so a place is a plain range and a
//! parser needs to know nothing of files.

use std::ops::Range;
use std::path::PathBuf;

/// A range of bytes in [`Sources::text`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The first byte.
    pub start: u32,
    /// One past the last byte.
    pub end: u32,
}

impl Span {
    /// The span of `range`.
    pub fn new(range: Range<usize>) -> Self {
        Self {
            start: range.start as u32,
            end: range.end as u32,
        }
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Self) -> Self {
        Self {
            start: self.start.min(other.start),
            end: self.end.max(other.end),
        }
    }

    /// The same bytes, for slicing.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// One file, literal or run of tokens.
#[derive(Clone, Debug)]
pub struct Piece {
    /// What messages call it. Never an absolute path.
    pub name: String,
    /// The file that it was read from, or that holds it. Imports resolve from here.
    pub path: Option<PathBuf>,
    /// Where its text lies.
    pub span: Span,
}

/// The text of a program and of all that it imports.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    text: String,
    pieces: Vec<Piece>,
}

impl Sources {
    /// Appends `text` and returns where it lies.
    pub fn add_text(&mut self, name: &str, text: &str) -> Span {
        let span = Span::new(self.text.len()..self.text.len() + text.len());
        self.text.push_str(text);
        self.pieces.push(Piece {
            name: name.to_owned(),
            path: None,
            span,
        });
        span
    }

    /// All pieces, end to end.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The pieces, in the order in which they were added.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// The piece in which `span` starts.
    pub fn piece_at(&self, span: Span) -> Option<&Piece> {
        self.pieces
            .iter()
            .rfind(|piece| piece.span.start <= span.start)
    }
}

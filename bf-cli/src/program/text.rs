//! Reads a program's text from `-e`, from files or from standard input.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use bf_driver::INLINE_NAME;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::{self, MAX_SOURCE, Sources};

use crate::args::{ProgramArgs, is_standard_stream};
use crate::failure::reason;

/// What messages call a program that came on standard input.
const STDIN_NAME: &str = "<stdin>";

/// Adds all the text that `args` name to `sources`.
pub fn read(args: &ProgramArgs, sources: &mut Sources) -> Result<(), Diagnostic> {
    origins(args).try_for_each(|origin| {
        let mut reader = Reader::open(origin)?;
        reader.read_to_end()?;
        origin.add_to(sources, &reader.text)
    })
}

/// Adds the text before the first `!` to `sources`, and gives what follows it, byte for byte.
///
/// That stays a stream, so it may be of any length, or a dialogue.
pub fn read_up_to_bang(
    args: &ProgramArgs,
    sources: &mut Sources,
) -> Result<impl Read + use<>, Diagnostic> {
    let origin = origins(args).next().expect("a call names a program");
    let mut reader = Reader::open(origin)?;
    reader.read_through(b'!')?;
    if source::is_wide(&reader.text) {
        // In UTF-16, the byte of `!` is also half of other characters.
        reader.read_to_end()?;
        reader.text = source::to_utf8(&origin.name(), &reader.text)?
            .into_owned()
            .into();
    } else if source::to_utf8(&origin.name(), &reader.text)? == "#!" {
        reader.read_through(b'\n')?;
    }
    let start = source::script_line_end(&reader.text);
    if !reader.text[start..].contains(&b'!') {
        reader.read_through(b'!')?;
    }
    let mut parts = reader.text[start..].splitn(2, |&byte| byte == b'!');
    let end = start + parts.next().map_or(0, <[u8]>::len);
    let read_ahead = parts.next().unwrap_or_default().to_vec();
    origin.add_to(sources, &reader.text[..end])?;
    Ok(Cursor::new(read_ahead).chain(reader.stream))
}

/// Where one piece of a program's text comes from.
#[derive(Clone, Copy)]
enum Origin<'a> {
    Inline(&'a [u8]),
    StandardInput,
    File(&'a Path),
}

fn origins(args: &ProgramArgs) -> impl Iterator<Item = Origin<'_>> {
    let inline = args
        .text
        .iter()
        .map(|text| Origin::Inline(text.as_encoded_bytes()));
    inline.chain(
        args.files
            .iter()
            .map(|path| match is_standard_stream(path) {
                true => Origin::StandardInput,
                false => Origin::File(path),
            }),
    )
}

impl Origin<'_> {
    fn name(self) -> String {
        match self {
            Self::Inline(_) => INLINE_NAME.to_owned(),
            Self::StandardInput => STDIN_NAME.to_owned(),
            Self::File(path) => source::display_name(path),
        }
    }

    fn add_to(self, sources: &mut Sources, text: &[u8]) -> Result<(), Diagnostic> {
        match self {
            Self::Inline(_) => sources.add_bytes(INLINE_NAME, None, text)?,
            Self::StandardInput => sources.add_stream(STDIN_NAME, None, text)?,
            Self::File(path) => sources.add_contents(path, text)?,
        };
        Ok(())
    }

    fn unreadable(self, error: &io::Error) -> Diagnostic {
        match self {
            Self::File(path) => source::unreadable(path, error),
            _ => Diagnostic::new(format!("cannot read standard input: {}", reason(error))),
        }
    }
}

/// The text read so far, which never grows far past [`MAX_SOURCE`], and the stream with the rest.
struct Reader<'a> {
    origin: Origin<'a>,
    text: Vec<u8>,
    stream: Box<dyn BufRead>,
}

impl<'a> Reader<'a> {
    fn open(origin: Origin<'a>) -> Result<Self, Diagnostic> {
        let stream: Box<dyn BufRead> = match origin {
            Origin::Inline(text) => Box::new(Cursor::new(text.to_vec())),
            Origin::StandardInput => Box::new(BufReader::new(io::stdin())),
            Origin::File(path) => {
                let file = File::open(path).map_err(|error| origin.unreadable(&error))?;
                Box::new(BufReader::new(file))
            }
        };
        let text = Vec::new();
        Ok(Self {
            origin,
            text,
            stream,
        })
    }

    fn read_to_end(&mut self) -> Result<(), Diagnostic> {
        self.read_with(|stream, text| stream.read_to_end(text))
    }

    fn read_through(&mut self, last: u8) -> Result<(), Diagnostic> {
        self.read_with(|stream, text| stream.read_until(last, text))
    }

    fn read_with(
        &mut self,
        read: impl FnOnce(&mut dyn BufRead, &mut Vec<u8>) -> io::Result<usize>,
    ) -> Result<(), Diagnostic> {
        let mut bounded = (&mut self.stream).take(MAX_SOURCE as u64 + 1);
        read(&mut bounded, &mut self.text).map_err(|error| self.origin.unreadable(&error))?;
        source::check_size(&self.origin.name(), &self.text)
    }
}

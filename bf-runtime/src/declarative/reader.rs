//! Reads commands from bytes while compiling.
//!
//! rustc interprets this code, and warns about a constant that takes millions of calls and turns
//! of a loop. So a comment, or a repeat of the last command, costs one turn and no call.

use super::message::Message;
use super::op::Op;
use super::text;

/// How commands are spelled.
#[derive(Clone, Copy)]
pub enum Alphabet {
    /// `> < + - . , [ ]`
    Symbols,
    /// The same and `#`, under `debug = true`.
    DebugSymbols,
    /// `R L I D A G B E O Q S`
    Letters,
}

/// What the bytes were in the call, which decides what a comment is.
#[derive(Clone, Copy)]
pub enum Form {
    /// Text, in which everything else is a comment.
    Text,
    /// Tokens after `stringify!`, in which only doc comments are left.
    Tokens,
}

/// A program that is still to be read.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Source {
    pub bytes: &'static [u8],
    pub alphabet: Alphabet,
    pub form: Form,
}

pub(crate) struct Reader {
    source: Source,
    /// Where the last command began.
    pub(crate) place: usize,
    /// After the byte-order mark and the script line, if there are any.
    start: usize,
    at: usize,
}

impl Reader {
    pub(crate) const fn new(source: Source) -> Self {
        let start = match source.form {
            Form::Text => text::after_script_line(source.bytes),
            Form::Tokens => 0,
        };
        Self {
            source,
            place: 0,
            start,
            at: start,
        }
    }

    /// The next command, with the repeats that follow it.
    #[allow(clippy::result_large_err, reason = "a `const fn` cannot box it")]
    pub(crate) const fn next(&mut self) -> Result<Option<Op>, Message> {
        let Source {
            bytes, alphabet, ..
        } = self.source;
        let end = bytes.len();
        while self.at < end {
            self.place = self.at;
            self.at += 1;
            let byte = bytes[self.place];
            let op = match alphabet {
                Alphabet::Letters => match byte {
                    b'R' => Op::Right(self.repeats(byte)),
                    b'L' => Op::Left(self.repeats(byte)),
                    b'I' => Op::Add(self.repeats(byte)),
                    b'D' => Op::Subtract(self.repeats(byte)),
                    b'A' => Op::Write,
                    b'G' => Op::Read,
                    b'B' => Op::Open(0),
                    b'E' => Op::Close(0),
                    b'O' => Op::WriteHex,
                    b'Q' => Op::Quit,
                    b'S' => Op::Show,
                    b',' => continue,
                    _ => Op::Nothing,
                },
                Alphabet::Symbols | Alphabet::DebugSymbols => match byte {
                    b'>' => Op::Right(self.repeats(byte)),
                    b'<' => Op::Left(self.repeats(byte)),
                    b'+' => Op::Add(self.repeats(byte)),
                    b'-' => Op::Subtract(self.repeats(byte)),
                    b'.' => Op::Write,
                    b',' => Op::Read,
                    b'[' => Op::Open(0),
                    b']' => Op::Close(0),
                    _ => Op::Nothing,
                },
            };
            match (op, byte, self.source.form, alphabet) {
                (Op::Nothing, b'#', Form::Tokens, _) if self.skip_doc_comment() => {}
                (Op::Nothing, b'#', _, Alphabet::DebugSymbols) => return Ok(Some(Op::Show)),
                (Op::Nothing, _, Form::Text, _) | (Op::Nothing, b' ' | b'\n', ..) => {}
                (Op::Nothing, ..) => return Err(self.stray()),
                _ => return Ok(Some(op)),
            }
        }
        Ok(None)
    }

    /// The message for the bracket at `place`, which has no partner.
    pub(crate) const fn unmatched(&self, place: usize) -> Message {
        let Source { bytes, form, .. } = self.source;
        let bracket = bytes[place];
        let message = Message::new("unmatched `").bytes(&[bracket]).text("`");
        let message = match form {
            Form::Text => text::locate(bytes, place, message),
            Form::Tokens => self.surroundings(place, message),
        };
        message.text(match bracket {
            b'[' => ": add `]` where the loop ends",
            b'B' => ": add `E` where the loop ends",
            b']' => ": remove it, or add `[` where the loop begins",
            _ => ": remove it, or add `B` where the loop begins",
        })
    }

    /// Why text in which nothing but `,` was found is not what its author meant, if it is not.
    pub(crate) const fn wrong_alphabet(&self) -> Option<Message> {
        let (mut all, mut capitals, mut small, mut symbols, mut commas) = (0, 0, 0, 0, 0);
        let mut rest = self.source.bytes.split_at(self.start).1;
        while let &[byte, ref after @ ..] = rest {
            rest = after;
            match byte {
                b',' => commas += 1,
                b' ' | b'\t'..=b'\r' => {}
                _ => all += 1,
            }
            match byte.to_ascii_uppercase() {
                b'R' | b'L' | b'I' | b'D' | b'A' | b'G' | b'B' | b'E' | b'O' | b'Q' | b'S' => {
                    *if byte < b'a' {
                        &mut capitals
                    } else {
                        &mut small
                    } += 1;
                }
                b'>' | b'<' | b'+' | b'-' | b'.' | b'[' | b']' => symbols += 1,
                _ => {}
            }
        }
        let letters = matches!(self.source.alphabet, Alphabet::Letters);
        Some(Message::new(match letters {
            true if capitals > 0 => return None,
            true if symbols > 0 => {
                "this text has symbols, but is read as letters: drop `lang = letters`"
            }
            true if small > 0 => "lower-case letters are not commands: write them in capitals",
            false if 2 * capitals > all => {
                "this text is in letters, but is read as symbols: add `lang = letters`"
            }
            false if commas > 0 && small > 1 && small == all => {
                "lower-case letters are not commands: write them in capitals, and add `lang = letters`"
            }
            _ => return None,
        }))
    }

    /// Passes the repeats of `byte`, which was just read, and counts it with them.
    const fn repeats(&mut self, byte: u8) -> u32 {
        let (bytes, start) = (self.source.bytes, self.at);
        let (mut at, end) = (start, bytes.len());
        while at < end && bytes[at] == byte {
            at += 1;
        }
        self.at = at;
        (at - start) as u32 + 1
    }

    /// Passes the rest of `#[doc = r#"…"#]`, which is how a doc comment comes out of `stringify!`.
    const fn skip_doc_comment(&mut self) -> bool {
        let mut rest = self.source.bytes.split_at(self.at).1;
        while let [b' ' | b'\n' | b'!' | b'[', after @ ..] = rest {
            rest = after;
        }
        let [b'd', b'o', b'c', after @ ..] = rest else {
            return false;
        };
        rest = after;
        let mut hashes = 0;
        while let [byte @ (b' ' | b'\n' | b'=' | b'r' | b'#'), after @ ..] = rest {
            hashes += (*byte == b'#') as usize;
            rest = after;
        }
        // The hashes seen since the last quote inside the string.
        let mut closing = None;
        let [b'"', after @ ..] = rest else {
            return false;
        };
        rest = after;
        while let [byte, after @ ..] = rest {
            rest = after;
            closing = match (*byte, closing) {
                (b']', Some(seen)) if seen == hashes => {
                    self.at = self.source.bytes.len() - rest.len();
                    return true;
                }
                (b'"', _) => Some(0),
                (b'#', Some(seen)) => Some(seen + 1),
                _ => None,
            };
        }
        false
    }

    const fn stray(&self) -> Message {
        let rest = self.source.bytes.split_at(self.place).1;
        let mut length = 1;
        while length < rest.len() && rest[length] & 0xc0 == 0x80 {
            length += 1;
        }
        let message = Message::new("`").bytes(rest.split_at(length).0).text("`");
        let message = self.surroundings(self.place, message);
        message.text(match (self.source.alphabet, rest[0]) {
            (Alphabet::Letters, b'>' | b'<' | b'+' | b'-' | b'.' | b'[') => {
                " mixes symbols with letters: `R L I D A G B E` stand for `> < + - . , [ ]`"
            }
            (Alphabet::Letters, _) => {
                " is not a command: write the capitals `R L I D A G B E O Q S`, or give text as a \
                 literal or with `include_str!`, since no macro can read a constant"
            }
            _ => " is not a command: write `> < + - . , [ ]`, and comments after `//`",
        })
    }

    /// Appends the tokens that lead up to `place`, since tokens have no lines here.
    const fn surroundings(&self, place: usize, mut message: Message) -> Message {
        const SHOWN: usize = 16;
        let mut at = place.saturating_sub(SHOWN);
        if place == 0 {
            return message.text(" at the start");
        }
        message = message.text(if at == 0 { " after `" } else { " after `…" });
        while at < place {
            message = match self.source.bytes[at] {
                b' ' | b'\n' if at + 1 == place => message,
                byte @ b'!'..=b'~' => message.bytes(&[byte]),
                _ => message.text(" "),
            };
            at += 1;
        }
        message.text("`")
    }
}

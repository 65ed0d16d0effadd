//! A program written as Rust tokens, in either alphabet.

use std::slice;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::options::{Choice, Name};
use bf_engine::syntax::{Alphabet, DEBUG_SYMBOL};
use proc_macro::{Delimiter, Span};

use crate::error::{Error, Result};
use crate::text;
use crate::token::{self, Kind, Token, place, quote};

/// The commands as text, one byte each, and the token that each came from.
pub(crate) struct Commands {
    pub alphabet: Alphabet,
    pub text: String,
    pub spans: Vec<Span>,
    debug: bool,
}

impl Commands {
    /// Reads `tokens` in `alphabet`, or else in that of the first command.
    pub fn read(tokens: Vec<Token>, alphabet: Option<Alphabet>, debug: bool) -> Result<Self> {
        if let Some(error) = constant(&tokens) {
            return Err(Error::at(place(&tokens), error));
        }
        let alphabet = alphabet.unwrap_or_else(|| {
            match tokens
                .iter()
                .find(|token| !token.is(','))
                .and_then(Token::word)
            {
                Some(word) if is_letters(word) => Alphabet::Letters,
                _ => Alphabet::Symbols,
            }
        });
        let mut commands = Self {
            alphabet,
            text: String::new(),
            spans: Vec::new(),
            debug,
        };

        // Loops may nest deeper than the stack would let a recursive walk go.
        let mut open = vec![(tokens.into_iter(), None)];
        while let Some((tokens, close)) = open.last_mut() {
            let Some(token) = tokens.next() else {
                if let Some(span) = *close {
                    commands.push(']', span);
                }
                open.pop();
                continue;
            };
            match (&token.kind, alphabet) {
                (Kind::Group(group), Alphabet::Symbols)
                    if group.delimiter() == Delimiter::Bracket =>
                {
                    commands.push('[', group.span_open());
                    open.push((
                        token::read(group.stream()).into_iter(),
                        Some(group.span_close()),
                    ));
                }
                (&Kind::Punct(symbol), Alphabet::Symbols) if commands.is_symbol(symbol) => {
                    commands.push(symbol, token.span);
                }
                (Kind::Word(word), Alphabet::Letters) if is_letters(word) => {
                    word.chars()
                        .for_each(|letter| commands.push(letter, token.span));
                }
                (Kind::Punct(','), Alphabet::Letters) => {}
                _ => return Err(Error::at(token.span, commands.stray(&token))),
            }
        }
        Ok(commands)
    }

    fn push(&mut self, command: char, span: Span) {
        self.text.push(command);
        self.spans.push(span);
    }

    /// A `Punct` is always ASCII.
    fn is_symbol(&self, punct: char) -> bool {
        Alphabet::Symbols.command(punct as u8).is_some()
            || (self.debug && punct as u8 == DEBUG_SYMBOL)
    }

    /// The error for a token that is no command of this program's alphabet.
    fn stray(&self, token: &Token) -> Diagnostic {
        let found = quote(slice::from_ref(token));
        let help = match &token.kind {
            Kind::Word(word) if is_letters(word) => return self.mixed(word),
            &Kind::Punct(punct) if self.is_symbol(punct) => return self.mixed(&found),
            Kind::Group(group) if group.delimiter() == Delimiter::Bracket => {
                return self.mixed("[]");
            }
            Kind::Word(word)
                if self.alphabet == Alphabet::Letters && is_letters(&word.to_ascii_uppercase()) =>
            {
                return lower_case(&found);
            }
            Kind::Word(word) if Name::parse(word).is_ok() => {
                "options come first, with `,` between them and one `;` after the last"
            }
            Kind::Word(_) if self.alphabet == Alphabet::Letters => {
                "the letters are `R L I D A G B E O Q S`; start a comment with `//`"
            }
            Kind::Word(word)
                if self.text.bytes().all(|byte| byte == b',')
                    && is_letters(&word.to_ascii_uppercase()) =>
            {
                return lower_case(&found);
            }
            Kind::Punct('#') if self.alphabet == Alphabet::Letters => "write `S` to show the state",
            Kind::Punct('#') => "to show the state there, add the option `debug = true`",
            Kind::Punct(';') => "remove it: a `;` only ends the options, which come first",
            Kind::Group(group)
                if group.delimiter() == Delimiter::Parenthesis && self.text.is_empty() =>
            {
                "give input as in `input = [3, 1];`, or use `BF!((3,1), …)`"
            }
            Kind::Literal(text) if text.contains('"') => {
                "write the whole program as tokens, or all of it as text"
            }
            _ => {
                "start a comment with `//`, or put the program in a string, where any other character is one"
            }
        };
        Diagnostic::new(format!("`{found}` is not a command")).help(help)
    }

    /// The error for `commands`, which are in the other alphabet.
    fn mixed(&self, commands: &str) -> Diagnostic {
        let (other, cause) = match self.alphabet {
            Alphabet::Symbols => (Alphabet::Letters, "a letter in a program of symbols"),
            Alphabet::Letters => (Alphabet::Symbols, "a symbol in a program of letters"),
        };
        let respell = |byte| self.alphabet.spell(other.command(byte)?);
        let help = match commands.bytes().map(respell).collect::<Option<String>>() {
            Some(same) if commands == "[]" => {
                let (open, close) = same.split_at(1);
                format!(
                    "write `{open}` and `{close}` round the loop, or the whole program in symbols"
                )
            }
            Some(same) if same.len() <= 20 => {
                format!("write `{same}` here, or the whole program in the other alphabet")
            }
            _ => {
                "write the whole program in one alphabet; only letters have `O` and `Q`".to_owned()
            }
        };
        Diagnostic::new(cause).help(help)
    }
}

fn is_letters(word: &str) -> bool {
    word.bytes()
        .all(|byte| Alphabet::Letters.command(byte).is_some())
}

fn lower_case(word: &str) -> Diagnostic {
    Diagnostic::new("lower-case letters are not commands").help(format!(
        "write `{}`; if this is a comment, start it with `//`",
        word.to_ascii_uppercase()
    ))
}

/// The error for a program that is one name, unless the name spells commands.
fn constant(tokens: &[Token]) -> Option<Diagnostic> {
    let [only] = tokens else {
        return text::constant(tokens);
    };
    let is_foreign = |letter: &char| !is_letters(&letter.to_ascii_uppercase().to_string());
    let foreign = only.word()?.chars().find(is_foreign)?;
    Some(text::constant(tokens)?.note(format!(
        "nor is it a program in letters: `{foreign}` is not a command"
    )))
}

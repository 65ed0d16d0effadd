//! A program written as Rust tokens, in either alphabet.

use std::slice;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::options::{Choice, Name};
use bf_engine::syntax::{Alphabet, DEBUG_SYMBOL};
use proc_macro2::{Delimiter, Span};

use crate::error::{Error, Result};
use crate::text;
use crate::token::{self, Kind, Token, place, spell};

const LOWER_CASE: &str = "lower-case letters are not commands";
/// The most letters in a word that may be taken for a name.
const LONGEST_NAME: usize = 12;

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
        if let Some(error) = variable(&tokens) {
            return Err(Error::at(place(&tokens[..1]), error));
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

    /// The error for a token that is not a command of this program's alphabet.
    fn stray(&self, token: &Token) -> Diagnostic {
        let found = spell(slice::from_ref(token));
        let help = match &token.kind {
            Kind::Word(word) if is_letters(word) => return self.mixed(word),
            &Kind::Punct(punct) if self.is_symbol(punct) => return self.mixed(&found),
            Kind::Group(group) if group.delimiter() == Delimiter::Bracket => {
                return self.mixed("[]");
            }
            Kind::Word(word) if self.alphabet == Alphabet::Letters && is_any_case(word) => {
                return Diagnostic::new(LOWER_CASE).help(write_capitals(&found));
            }
            Kind::Word(word) if Name::parse(word).is_ok() => {
                "options come first, with `,` between them and one `;` after the last"
            }
            Kind::Word(_) if self.alphabet == Alphabet::Letters => {
                "the letters are `R L I D A G B E O Q S`; start a comment with `//`"
            }
            Kind::Word(word) if self.text.bytes().all(|byte| byte == b',') && is_any_case(word) => {
                return Diagnostic::new(LOWER_CASE).help(write_capitals(&found));
            }
            Kind::Punct('#') if self.alphabet == Alphabet::Letters => "write `S` to show the state",
            Kind::Punct('#') => "to show the state there, add the option `debug = true`",
            Kind::Punct(';') => "remove it: a `;` only ends the options, which come first",
            Kind::Group(group)
                if group.delimiter() == Delimiter::Parenthesis && self.text.is_empty() =>
            {
                "give input as in `input = [3, 1];`, or use `BF!((3,1), …)`"
            }
            Kind::Literal(text, _) if text.contains('"') => {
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
                    "write `{open}` and `{close}` around the loop, or the whole program in symbols"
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

fn is_any_case(word: &str) -> bool {
    is_letters(&word.to_ascii_uppercase())
}

fn write_capitals(word: &str) -> String {
    let capitals = word.to_ascii_uppercase();
    format!("write `{capitals}`; if this is a comment, start it with `//`")
}

/// The error for a program such as `s` or `s.as_str()`, whose first word only looks like letters.
fn variable(tokens: &[Token]) -> Option<Diagnostic> {
    let (first, rest) = tokens.split_first()?;
    let word = first.word()?;
    let is_listed = |next: &Token| next.is(',') || next.word().is_some();
    if is_letters(word) || !is_any_case(word) || rest.first().is_some_and(is_listed) {
        return None;
    }
    let unreadable = text::constant(slice::from_ref(first))?;
    Some(
        Diagnostic {
            cause: LOWER_CASE.to_owned(),
            ..unreadable
        }
        .note("commands in letters are capitals, and a comment starts with `//`"),
    )
}

/// The warning for a program that is one short word of letters, and so may be the name of a `const`.
pub(crate) fn possible_constant(tokens: &[Token]) -> Option<Diagnostic> {
    let [only] = tokens else { return None };
    let word = only.word().filter(|word| is_letters(word))?;
    // No word has three `I` in a row, and most programs do.
    let is_program = word.contains("III") && word != "III";
    (word.len() <= LONGEST_NAME && !is_program).then(|| {
        let listed = match word.len() {
            1 => format!("{word},"),
            _ => word.chars().map(String::from).collect::<Vec<_>>().join(","),
        };
        Diagnostic::new(format!(
            "`{word}` is read as commands in letters, not as a name"
        ))
        .note("a macro cannot read a `const`: write its text here, or use `include_str!(\"…\")`")
        .help(format!(
            "if you mean the commands, write `{listed}`, or add `lang = letters`"
        ))
    })
}

/// The error for a program that is one name, unless the name spells commands.
fn constant(tokens: &[Token]) -> Option<Diagnostic> {
    let [only] = tokens else {
        return text::constant(tokens);
    };
    let is_foreign = |letter: &char| !is_letters(&letter.to_ascii_uppercase().to_string());
    let foreign = only.word()?.chars().find(is_foreign)?;
    Some(text::constant(tokens)?.note(format!(
        "it is not a program in letters either: `{foreign}` is not a command"
    )))
}

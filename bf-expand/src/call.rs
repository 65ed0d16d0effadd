//! The shape of a call: `option = value, …; PROGRAM`.

use bf_driver::Caller;
use bf_engine::diagnostic::{Diagnostic, Messages};
use bf_engine::options::{Choice, Name, Options};
use proc_macro2::{Delimiter, Span};

use crate::array::{self, Element, Encoding};
use crate::context::Context;
use crate::data;
use crate::error::{Error, Result};
use crate::place::Place;
use crate::text;
use crate::token::{Token, items, place, spell};

/// Which macro was called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Macro {
    /// `bf!`
    Text,
    /// `bf_bytes!`
    Bytes,
    /// `BF!`
    Preprocessor,
    /// `bf_array!`
    Array,
    /// `bf_expr!`
    Expression,
    /// `bf_items!`
    Items,
    /// `bf_compile!`. Its first token is the path of the facade.
    Compile,
}

impl Macro {
    pub(crate) fn caller(self) -> Caller {
        match self {
            Self::Compile => Caller::CompileMacro,
            _ => Caller::RunningMacro,
        }
    }
}

/// An option of any macro.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    Shared(Name),
    Array(array::Name),
}

impl Key {
    fn parse(called: Macro, word: &str) -> std::result::Result<Self, Diagnostic> {
        let mut unknown = match Name::parse(word) {
            Ok(name) => return Ok(Self::Shared(name)),
            Err(unknown) => unknown,
        };
        match (called, array::Name::parse(word)) {
            (Macro::Array, Ok(name)) => Ok(Self::Array(name)),
            (Macro::Array, Err(misspelt)) => {
                unknown.help = misspelt.help.or(unknown.help);
                Err(unknown.note(format!("`bf_array!` also has {}", array::Name::list())))
            }
            (_, Ok(_)) => Err(unknown.help("only `bf_array!` has that option")),
            (_, Err(_)) => Err(unknown),
        }
    }

    fn word(self) -> &'static str {
        match self {
            Self::Shared(name) => name.word(),
            Self::Array(name) => name.word(),
        }
    }
}

/// All of a call but its program.
pub(crate) struct Call {
    pub called: Macro,
    pub options: Options,
    pub input: Vec<u8>,
    pub expect: Option<Vec<u8>>,
    element: Option<Element>,
    pub encoding: Encoding,
    given: Vec<(Key, Place)>,
}

impl Call {
    /// Takes everything before the program off the front of `tokens`.
    pub fn take(called: Macro, tokens: &mut Vec<Token>, context: &mut Context) -> Result<Self> {
        let mut call = Self {
            called,
            options: Options::default(),
            input: Vec::new(),
            expect: None,
            element: None,
            encoding: Encoding::Text,
            given: Vec::new(),
        };
        if let Some(end) = options_end(tokens)? {
            for (option, place) in items(&tokens[..end]) {
                call.option(option, place, context)?;
            }
            tokens.drain(..=end);
        }
        if called == Macro::Preprocessor {
            let length = call.preprocessor_input(tokens)?;
            tokens.drain(..length);
        }
        Ok(call)
    }

    /// Where an option was given, or else the whole call.
    pub fn place(&self, name: Name) -> Place {
        self.find(Key::Shared(name))
            .unwrap_or_else(Place::whole_call)
    }

    /// The `element` of `bf_array!`, if it is given and suits `from`.
    pub fn element(&self) -> Result<Element> {
        let element = self.element.ok_or_else(|| {
            let error = Diagnostic::new("`bf_array!` needs the option `element`")
                .note(format!("the choices are {}", Element::list()))
                .help("start the call with the type of an element, as in `element = u8;`");
            Error::at(Place::whole_call(), error)
        })?;
        let from = self.find(Key::Array(array::Name::From));
        (self.encoding.check(element))
            .map_err(|error| Error::at(from.unwrap_or_else(Place::whole_call), error))?;
        Ok(element)
    }

    fn find(&self, key: Key) -> Option<Place> {
        self.given
            .iter()
            .find(|given| given.0 == key)
            .map(|given| given.1)
    }

    fn option(&mut self, option: &[Token], whole: Place, context: &mut Context) -> Result<()> {
        let (key, value) = key_and_value(self.called, option, whole)?;
        if self.find(key).is_some() {
            let error = Diagnostic::new(format!("`{}` is given twice", key.word()));
            return Err(Error::at(whole, error.help("keep one")));
        }
        self.given.push((key, whole));
        let wrong_value = |error| Error::at(place(value), error);
        match key {
            Key::Shared(
                name @ (Name::Input | Name::Expect | Name::Show | Name::Trace | Name::TraceLines),
            ) if self.called == Macro::Compile => {
                return Err(Error::at(whole, needs_a_run(name)));
            }
            Key::Shared(Name::Input) => self.input = data::value(value, context)?,
            Key::Shared(Name::Expect) => self.expect = Some(data::value(value, context)?),
            Key::Shared(name) => {
                let number = match value {
                    [only] => only.integer(),
                    _ => None,
                };
                let text = number.map_or_else(|| spell(value), |n| n.base10_digits().to_owned());
                self.options.set(name, &text).map_err(wrong_value)?;
            }
            Key::Array(array::Name::Element) => {
                self.element = Some(Choice::parse(&spell(value)).map_err(wrong_value)?);
            }
            Key::Array(array::Name::From) => {
                self.encoding = Choice::parse(&spell(value)).map_err(wrong_value)?;
            }
        }
        Ok(())
    }

    /// Reads the `INPUT,` of `BF!`, and returns how many tokens it is.
    fn preprocessor_input(&mut self, tokens: &[Token]) -> Result<usize> {
        let list = tokens
            .first()
            .and_then(|first| first.inside(Delimiter::Parenthesis));
        let length = usize::from(list.is_some());
        if let Some(list) = list.filter(|list| !list.is_empty()) {
            if let Some(option) = self.find(Key::Shared(Name::Input)) {
                let error = Diagnostic::new("`input` is given twice")
                    .help("remove this option, or the bytes in parentheses");
                return Err(Error::at(option, error));
            }
            self.input = data::hexadecimal(&list)?;
        }
        match tokens.get(length) {
            Some(comma) if comma.is(',') => Ok(length + 1),
            None if length == 1 => Ok(length),
            found => {
                let error = Diagnostic::new("`BF!` takes its input first, and then a comma")
                    .help("write `BF!(,I,A)` for no input, or `BF!((3,1,ff),G,O)`");
                Err(Error::at(
                    found.map_or_else(Span::call_site, |token| token.span),
                    error,
                ))
            }
        }
    }
}

/// The `messages` option, found on its own so that it applies to an error in any other.
pub(crate) fn messages(tokens: &[Token]) -> Messages {
    let value = |option: &[Token]| match option {
        [name, equals, value] if name.word() == Some(Name::Messages.word()) && equals.is('=') => {
            Messages::parse(value.word()?).ok()
        }
        _ => None,
    };
    tokens.windows(3).find_map(value).unwrap_or_default()
}

/// The index of the `;` after the options, if the call starts with any.
fn options_end(tokens: &[Token]) -> Result<Option<usize>> {
    let Some(first) = tokens.first() else {
        return Ok(None);
    };
    if first.is(';') {
        return Ok(Some(0));
    }
    let Some(word) = first.word().filter(|_| !text::starts_text(tokens)) else {
        return Ok(None);
    };
    let has_equals = tokens.get(1).is_some_and(|second| second.is('='));
    match tokens.iter().position(|token| token.is(';')) {
        // Letters are capitals, and options are not.
        Some(end) if has_equals || word.starts_with(char::is_lowercase) => Ok(Some(end)),
        None if has_equals => {
            let error = Diagnostic::new("expected `;` between the options and the program")
                .help("a call has the shape `option = value, …; PROGRAM`");
            let is_option =
                |(item, _): &(&[Token], _)| item.get(1).is_some_and(|token| token.is('='));
            let last = items(tokens)
                .take_while(is_option)
                .last()
                .map_or(tokens, |(item, _)| item);
            Err(Error::at(place(&last[..last.len().min(3)]), error))
        }
        _ => Ok(None),
    }
}

fn key_and_value(called: Macro, option: &[Token], whole: Place) -> Result<(Key, &[Token])> {
    if option.first().and_then(Token::word).is_none() {
        let error = Diagnostic::new("expected an option")
            .help("write `option = value`, with `,` between options and `;` before the program");
        return Err(Error::at(whole, error));
    }
    // Hyphens count as part of the name, so that `max-steps` gets the suggestion `max_steps`.
    let mut length = 1;
    while matches!(&option[length..], [hyphen, word, ..] if hyphen.is('-') && word.word().is_some())
    {
        length += 2;
    }
    let (name, rest) = option.split_at(length);
    let key = Key::parse(called, &spell(name)).map_err(|error| Error::at(place(name), error))?;
    let word = key.word();
    let value = match rest {
        [equals, value @ ..] if equals.is('=') && !value.is_empty() => value,
        _ => {
            let error = Diagnostic::new(format!("expected `=` and a value after `{word}`"))
                .help(format!("write `{word} = {}`", example(key)));
            return Err(Error::at(whole, error));
        }
    };
    if let Some([_, next, _]) = value.windows(3).find(|three| three[2].is('=')) {
        let error = Diagnostic::new("expected `,` between options");
        return Err(Error::at(next.span, error.help("add a `,` before this")));
    }
    Ok((key, value))
}

fn example(key: Key) -> &'static str {
    let name = match key {
        Key::Array(array::Name::Element) => return "u8",
        Key::Array(array::Name::From) => return "cells",
        Key::Shared(name) => name,
    };
    match name {
        Name::Input | Name::Expect => "\"text\"",
        Name::Cells => "u16",
        Name::Eof => "unchanged",
        Name::Overflow => "saturate",
        Name::Read => "decimal",
        Name::Lang => "letters",
        Name::MaxSteps | Name::MaxTape | Name::MaxOutput => "1_000_000",
        Name::Show => "warning",
        Name::Messages => "short",
        Name::Debug => "true",
        Name::Trace | Name::TraceLines => "10",
        Name::Warnings => "allow",
        Name::Faults => "print",
    }
}

fn needs_a_run(name: Name) -> Diagnostic {
    Diagnostic::new(format!("`{}` is not an option of a `Program`", name.word()))
        .note("`bf_compile!` does not run the program")
        .help(match name {
            Name::Input => "pass the input to `run` or `run_bytes`, or run it now with `bf!`",
            _ => "run it now with `bf!`",
        })
}

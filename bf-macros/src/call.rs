//! The shape of a call: `option = value, …; PROGRAM`.

use bf_engine::diagnostic::{Diagnostic, Messages};
use bf_engine::options::{Choice, Name, Options};
use proc_macro::{Delimiter, Span};

use crate::data;
use crate::error::{Error, Result};
use crate::place::Place;
use crate::text;
use crate::token::{Token, items, place, quote};
use crate::track::Tracker;

/// Which macro was called.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Macro {
    /// `bf!`
    Text,
    /// `bf_bytes!`
    Bytes,
    /// `BF!`
    Preprocessor,
    /// `bf_compile!`
    Compile,
}

/// All of a call but its program.
#[derive(Default)]
pub(crate) struct Call {
    pub options: Options,
    pub input: Vec<u8>,
    pub expect: Option<Vec<u8>>,
    given: Vec<(Name, Place)>,
}

impl Call {
    /// Takes everything before the program off the front of `tokens`.
    pub fn take(called: Macro, tokens: &mut Vec<Token>, tracker: &mut Tracker) -> Result<Self> {
        let mut call = Self::default();
        if let Some(end) = options_end(tokens)? {
            for (option, place) in items(&tokens[..end]) {
                call.option(called, option, place, tracker)?;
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
        self.find(name).unwrap_or_else(|| Span::call_site().into())
    }

    fn find(&self, name: Name) -> Option<Place> {
        self.given
            .iter()
            .find(|given| given.0 == name)
            .map(|given| given.1)
    }

    fn option(
        &mut self,
        called: Macro,
        option: &[Token],
        whole: Place,
        tracker: &mut Tracker,
    ) -> Result<()> {
        let (name, value) = name_and_value(option, whole)?;
        let word = name.word();
        if self.find(name).is_some() {
            let error = Diagnostic::new(format!("`{word}` is given twice")).help("keep one");
            return Err(Error::at(whole, error));
        }
        self.given.push((name, whole));
        match name {
            Name::Input | Name::Expect | Name::Show | Name::Trace if called == Macro::Compile => {
                return Err(Error::at(whole, needs_a_run(name)));
            }
            Name::Input => self.input = data::value(value, tracker)?,
            Name::Expect => self.expect = Some(data::value(value, tracker)?),
            _ => {
                let number = match value {
                    [only] => data::integer(only),
                    _ => None,
                };
                let set = self
                    .options
                    .set(name, &number.unwrap_or_else(|| quote(value)));
                set.map_err(|error| Error::at(place(value), error))?;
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
            if let Some(option) = self.find(Name::Input) {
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

fn name_and_value(option: &[Token], whole: Place) -> Result<(Name, &[Token])> {
    if option.first().and_then(Token::word).is_none() {
        let error = Diagnostic::new("expected an option")
            .help("write `option = value`, with `,` between options and `;` before the program");
        return Err(Error::at(whole, error));
    }
    // Hyphens count as part of the name, so that `max-steps` is met with `max_steps`.
    let mut length = 1;
    while matches!(&option[length..], [hyphen, word, ..] if hyphen.is('-') && word.word().is_some())
    {
        length += 2;
    }
    let (name, rest) = option.split_at(length);
    let name = Name::parse(&quote(name)).map_err(|error| Error::at(place(name), error))?;
    let word = name.word();
    let value = match rest {
        [equals, value @ ..] if equals.is('=') && !value.is_empty() => value,
        _ => {
            let error = Diagnostic::new(format!("expected `=` and a value after `{word}`"))
                .help(format!("write `{word} = {}`", example(name)));
            return Err(Error::at(whole, error));
        }
    };
    if let Some([_, next, _]) = value.windows(3).find(|three| three[2].is('=')) {
        let error = Diagnostic::new("expected `,` between options");
        return Err(Error::at(next.span, error.help("add a `,` before this")));
    }
    Ok((name, value))
}

fn example(name: Name) -> &'static str {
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
        Name::Warnings => "deny",
        Name::Faults => "error",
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

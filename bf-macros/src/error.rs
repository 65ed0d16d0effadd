//! Why a call has no value, and how the caller gets to hear of it.

use std::io::{self, Write};

use bf_engine::diagnostic::{Diagnostic, Level, Messages};
use bf_engine::source::Sources;
use proc_macro::{Delimiter, Group, Literal, TokenStream, TokenTree};

use crate::place::Place;
use crate::token::code;

pub(crate) type Result<T> = std::result::Result<T, Error>;

pub(crate) enum Error {
    /// The call is wrong, or its program failed.
    Refused { place: Place, message: String },
    /// An editor cannot tell the value, though a build could. Never raised in a build.
    Unknown,
}

impl Error {
    /// A fault in the tokens at `place`.
    pub fn at(place: impl Into<Place>, diagnostic: Diagnostic) -> Self {
        Self::in_source(place.into(), &diagnostic, &Sources::default())
    }

    /// A fault in program text, which came from the tokens at `place`.
    pub fn in_source(place: Place, diagnostic: &Diagnostic, sources: &Sources) -> Self {
        let message = diagnostic.body(sources, Messages::Full);
        Self::Refused { place, message }
    }
}

/// A lone `compile_error!`. It fits every type and position, so no second error follows it.
pub(crate) fn compile_error(place: Place, message: &str, messages: Messages) -> TokenStream {
    let message = match messages {
        Messages::Full => message,
        Messages::Short => message.lines().next().unwrap_or(message),
    };
    let mut literal = Literal::string(message);
    literal.set_span(place.end);
    let mut arguments = Group::new(Delimiter::Brace, TokenTree::from(literal).into());
    arguments.set_span(place.end);

    // The compiler underlines a macro call from its first token to its last.
    let path = code("::core::compile_error!").into_iter().map(|mut token| {
        token.set_span(place.start);
        token
    });
    path.chain([arguments.into()]).collect()
}

/// Prints a warning on the compiler's standard error, the only way that stable Rust leaves open.
pub(crate) fn warn(place: Place, diagnostic: &Diagnostic, sources: &Sources) {
    let message = diagnostic.render(sources, Level::Warning, Messages::Full);
    let (cause, rest) = message.split_at(message.find('\n').unwrap_or(message.len()));
    let rest = match rest.trim_start().starts_with("-->") {
        true => rest.replacen("-->", ":::", 1),
        false => rest.to_owned(),
    };
    let text = format!("{cause}\n --> {}{rest}\n\n", place.describe());
    // A closed standard error is no reason to fail a build.
    let _ = io::stderr().write_all(text.as_bytes());
}

//! One call, from its tokens to those that replace it.

use bf_engine::report;
use proc_macro::{Literal, TokenStream, TokenTree};

use crate::call::{self, Call, Macro};
use crate::error::{Error, Result, compile_error};
use crate::load::Loaded;
use crate::place::in_editor;
use crate::token::{self, code};
use crate::track::Tracker;
use crate::{compile, evaluate};

/// A byte string of whatever length is wanted.
const ANY_BYTES: &str = "{ const fn any<const N: usize>() -> &'static [u8; N] { &[0; N] } any() }";

/// `bf!`, `bf_bytes!` or `BF!`.
pub(crate) fn literal(called: Macro, input: TokenStream) -> TokenStream {
    let unknown = || match called {
        Macro::Bytes => code(ANY_BYTES),
        _ => code("\"\""),
    };
    expand(called, input, unknown, |call, loaded, tracker| {
        let output = evaluate::output(call, loaded)?;
        if called == Macro::Bytes {
            return Ok(tracker.expression(TokenTree::from(Literal::byte_string(&output)).into()));
        }
        let text = String::from_utf8(output).map_err(|error| {
            let help = "use `bf_bytes!`, which gives a byte string";
            loaded.error(&report::not_utf8(&error).help(help))
        })?;
        Ok(tracker.string(&text))
    })
}

/// `bf_compile!`, after the facade has put its own path in front.
pub(crate) fn program(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let facade = input.next().into_iter().collect();
    let unknown = || compile::fallback(&facade);
    expand(
        Macro::Compile,
        input.collect(),
        unknown,
        |_, loaded, tracker| {
            let program = compile::expand(&facade, loaded).map_err(|error| loaded.error(&error))?;
            Ok(tracker.expression(program))
        },
    )
}

/// Reads a call and hands it to `finish`. `unknown` stands in for a value that an editor cannot tell.
fn expand(
    called: Macro,
    input: TokenStream,
    unknown: impl FnOnce() -> TokenStream,
    finish: impl FnOnce(&Call, &Loaded, &Tracker) -> Result<TokenStream>,
) -> TokenStream {
    let mut tokens = token::read(input);
    let messages = call::messages(&tokens);
    let mut tracker = Tracker::default();
    let expansion = Call::take(called, &mut tokens, &mut tracker).and_then(|call| {
        let loaded = Loaded::new(called, &call, tokens, &mut tracker)?;
        finish(&call, &loaded, &tracker)
    });
    expansion.unwrap_or_else(|error| match error {
        // An editor expands `compile_error!` to nothing, and would report that too.
        Error::Refused { place, message } if in_editor() => {
            token::block([compile_error(place, &message, messages), unknown()])
        }
        Error::Refused { place, message } => compile_error(place, &message, messages),
        Error::Unknown => unknown(),
    })
}

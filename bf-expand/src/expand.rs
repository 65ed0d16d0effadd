//! One call, from its tokens to those that replace it.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::report;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use crate::call::{self, Call, Macro};
use crate::compiler::Compiler;
use crate::context::Context;
use crate::error::{Error, Result, compile_error};
use crate::load::Loaded;
use crate::track::Tracker;
use crate::{array, compile, generated, run, token};

/// The expansion of a call of `called`. It is a `compile_error!` if the call is refused.
pub fn expand(called: Macro, input: TokenStream, compiler: &dyn Compiler) -> TokenStream {
    let (facade, input) = match called {
        Macro::Compile => {
            let mut trees = input.into_iter();
            (trees.next().into_iter().collect(), trees.collect())
        }
        _ => (TokenStream::new(), input),
    };
    let (place, message) = match try_expand(called, &facade, input.clone(), compiler) {
        Ok(expansion) => return expansion,
        Err(Error::Unknown) => return placeholder(called, &facade, compiler),
        Err(Error::Refused { place, message }) => (place, message),
    };
    let error = compile_error(place, &message, call::messages(&token::read(input)));
    if !compiler.is_editor() || called == Macro::Items {
        return error;
    }
    // An editor expands `compile_error!` to nothing, and would report that too.
    let placeholder = placeholder(called, &facade, compiler);
    quote!({ #error #placeholder })
}

fn try_expand(
    called: Macro,
    facade: &TokenStream,
    input: TokenStream,
    compiler: &dyn Compiler,
) -> Result<TokenStream> {
    let mut tokens = token::read(input.clone());
    let mut context = Context {
        compiler,
        tracker: Tracker::default(),
    };
    let call = Call::take(called, &mut tokens, &mut context)?;
    let loaded = Loaded::new(&call, tokens, &mut context)?;
    // An editor has nothing to rebuild, and rejects the `env!` that tracks.
    let tracker = match compiler.is_editor() {
        true => Tracker::default(),
        false => context.tracker,
    };
    let output = || run::output(&call, &loaded);
    let refuse = |error: Diagnostic| loaded.error(&error);
    let span = || generated::span(&token::read(input), loaded.written.place.start, compiler);
    Ok(match called {
        Macro::Text | Macro::Preprocessor => {
            let help = "use `bf_bytes!`, which gives a byte string";
            let text = String::from_utf8(output()?);
            tracker.string(&text.map_err(|error| refuse(report::not_utf8(&error).help(help)))?)
        }
        Macro::Bytes => tracker.expression(Literal::byte_string(&output()?).into_token_stream()),
        Macro::Array => {
            let (element, cells) = (call.element()?, loaded.setup.rules.cells);
            call.encoding.check_commands(&loaded.code).map_err(refuse)?;
            let array = array::read(&output()?, element, call.encoding, cells).map_err(refuse)?;
            if let Some(notice) = array.warning().filter(|_| loaded.setup.shows_progress()) {
                loaded.print(&notice);
            }
            tracker.expression(array.into_tokens(compiler))
        }
        Macro::Expression => {
            tracker.operand(generated::expression(output()?, span(), compiler).map_err(refuse)?)
        }
        Macro::Items => tracker.items(generated::items(output()?, span()).map_err(refuse)?),
        Macro::Compile => tracker.expression(compile::program(facade, &loaded)?),
    })
}

/// Stands in for a value that an editor cannot tell. It has whatever type is wanted.
///
/// Each holds a string with a suffix, which an editor overlooks and every compiler refuses. So none
/// can reach a binary, whoever was taken for an editor.
fn placeholder(called: Macro, facade: &TokenStream, compiler: &dyn Compiler) -> TokenStream {
    let guard = compiler.lex(r#"""brainfold_took_this_compiler_for_an_editor"#);
    let any = |generics, result| quote!(const fn any<#generics>() -> #result { loop {} } any());
    let value = match called {
        // An editor looks at a suffix inside `concat!`. It ignores this argument, as no compiler does.
        Macro::Text | Macro::Preprocessor => {
            return quote_spanned!(Span::mixed_site()=> ::core::file!(#guard));
        }
        Macro::Items => {
            return quote!(
                #[cfg(target_os = #guard)]
                type Placeholder = ();
            );
        }
        Macro::Bytes => any(quote!(const N: usize), quote!(&'static [u8; N])),
        Macro::Array => any(quote!(T, const N: usize), quote!([T; N])),
        Macro::Expression => any(quote!(T), quote!(T)),
        Macro::Compile => compile::placeholder(facade),
    };
    quote!({ #guard; #value })
}

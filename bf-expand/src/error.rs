//! Why a call has no value, and how the caller gets to hear of it.

use bf_engine::diagnostic::{Diagnostic, Level, Messages};
use bf_engine::source::{Sources, display_name};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

use crate::compiler::Compiler;
use crate::place::Place;

pub(crate) type Result<T> = std::result::Result<T, Error>;

pub(crate) enum Error {
    /// The call is wrong, or its program failed.
    Refused { place: Place, message: String },
    /// An editor cannot tell the value, though a build could. Never raised in a build.
    Unknown,
}

impl Error {
    /// A mistake in the tokens at `place`.
    pub fn at(place: impl Into<Place>, diagnostic: Diagnostic) -> Self {
        Self::in_source(place.into(), &diagnostic, &Sources::default())
    }

    /// A mistake in program text, which came from the tokens at `place`.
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
    let [start, end] = [place.start, place.end].map(|span| Ident::new("here", span));
    let call = syn::Error::new_spanned(quote!(#start #end), message).into_compile_error();
    // The path has the caller's span, and in edition 2015 `::core` then names nothing. The bare
    // name works in every edition, even under `no_implicit_prelude`.
    let is_name =
        |tree: &TokenTree| matches!(tree, TokenTree::Ident(name) if name == "compile_error");
    call.into_iter().skip_while(|tree| !is_name(tree)).collect()
}

/// Prints a warning on the compiler's standard error, the only way that stable Rust leaves open.
pub(crate) fn warn(compiler: &dyn Compiler, place: Place, warning: &Diagnostic, sources: &Sources) {
    let message = warning.render(sources, Level::Warning, Messages::Full);
    let (cause, rest) = message.split_at(message.find('\n').unwrap_or(message.len()));
    let rest = match rest.trim_start().starts_with("-->") {
        true => rest.replacen("-->", ":::", 1),
        false => rest.to_owned(),
    };
    compiler.print(&format!(
        "{cause}\n --> {}{rest}\n\n",
        describe(compiler, place)
    ));
}

/// `file:line:column`
fn describe(compiler: &dyn Compiler, place: Place) -> String {
    let at = compiler.position(place.start);
    let file = display_name(&compiler.file(place.start).unwrap_or(at.file));
    format!("{file}:{}:{}", at.line, at.column)
}

//! The inside of a macro call: options, input and a program, through every macro to its expansion.

#![no_main]

use bf_expand::{Compiler, Macro, expand};
use brainfold_fuzz::check_printable;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::Lit;

/// With these, the outcome would depend on the disk or the environment.
const AVOIDED: [&str; 3] = ["include_", "env", "import"];

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(call) = text.parse::<TokenStream>() else {
        return;
    };
    if AVOIDED.iter().any(|word| text.contains(word)) {
        return;
    }
    check(Macro::Compile, quote!(brainfold #call));
    // The limit joins the call's own options, if it seems to have any.
    let is_end = |tree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ';');
    let call = match call.clone().into_iter().any(is_end) {
        true => quote!(max_steps = 5000, #call),
        false => quote!(max_steps = 5000; #call),
    };
    for called in [
        Macro::Text,
        Macro::Bytes,
        Macro::Preprocessor,
        Macro::Expression,
        Macro::Items,
    ] {
        check(called, call.clone());
    }
    check(Macro::Array, call.clone());
    check(Macro::Array, quote!(element = i16, #call));
});

/// Every warning and error must be safe to print.
fn check(called: Macro, call: TokenStream) {
    let expansion: Vec<_> = expand(called, call, &Terminal).into_iter().collect();
    // Generated code may hold any text, even in a `compile_error!` of its own.
    if called != Macro::Items
        && let [
            TokenTree::Ident(_),
            TokenTree::Punct(_),
            TokenTree::Group(arguments),
        ] = &expansion[..]
        && let Some(TokenTree::Literal(message)) = arguments.stream().into_iter().next()
        && let Lit::Str(message) = Lit::new(message)
    {
        check_printable(&message.value());
    }
}

struct Terminal;

impl Compiler for Terminal {
    fn print(&self, text: &str) {
        check_printable(text);
    }
}

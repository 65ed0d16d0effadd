//! The procedural macros of `brainfold`, whose manual documents them. Their logic is `bf-expand`.
//!
//! This crate is an internal part of `brainfold`, which pins its version. It has no stable interface.

#![allow(missing_docs, reason = "the facade documents each macro")]

mod compiler;

use bf_expand::Macro;
use proc_macro::TokenStream;

fn expand(called: Macro, input: TokenStream) -> TokenStream {
    bf_expand::expand(called, input.into(), &compiler::Running).into()
}

#[proc_macro]
pub fn bf(input: TokenStream) -> TokenStream {
    expand(Macro::Text, input)
}

#[proc_macro]
pub fn bf_bytes(input: TokenStream) -> TokenStream {
    expand(Macro::Bytes, input)
}

#[allow(non_snake_case, reason = "it is named after the C macro")]
#[proc_macro]
pub fn BF(input: TokenStream) -> TokenStream {
    expand(Macro::Preprocessor, input)
}

#[proc_macro]
pub fn bf_array(input: TokenStream) -> TokenStream {
    expand(Macro::Array, input)
}

#[proc_macro]
pub fn bf_expr(input: TokenStream) -> TokenStream {
    expand(Macro::Expression, input)
}

#[proc_macro]
pub fn bf_items(input: TokenStream) -> TokenStream {
    expand(Macro::Items, input)
}

/// The body of `bf_compile!`. Its first token is the path of the facade.
#[proc_macro]
pub fn compile(input: TokenStream) -> TokenStream {
    expand(Macro::Compile, input)
}

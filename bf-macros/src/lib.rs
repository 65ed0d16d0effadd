//! Tokens in, tokens out: the procedural macros of `brainfold`, whose manual documents them.
//!
//! A call is split into its parts (`call`), its program is read (`load`) and run (`evaluate`), and
//! the output becomes a literal that knows what it was made from (`track`).
//!
//! This crate is an internal part of `brainfold`, which pins its version. It has no stable interface.

mod call;
mod commands;
mod compile;
mod data;
mod error;
mod evaluate;
mod expand;
mod load;
mod place;
mod text;
mod token;
mod track;
mod watch;

use proc_macro::TokenStream;

use call::Macro;

#[allow(missing_docs, reason = "the facade documents it")]
#[proc_macro]
pub fn bf(input: TokenStream) -> TokenStream {
    expand::literal(Macro::Text, input)
}

#[allow(missing_docs, reason = "the facade documents it")]
#[proc_macro]
pub fn bf_bytes(input: TokenStream) -> TokenStream {
    expand::literal(Macro::Bytes, input)
}

#[allow(missing_docs, reason = "the facade documents it")]
#[allow(non_snake_case, reason = "it is named after the C macro")]
#[proc_macro]
pub fn BF(input: TokenStream) -> TokenStream {
    expand::literal(Macro::Preprocessor, input)
}

/// The body of `bf_compile!`. Its first token is the path of the facade.
#[proc_macro]
pub fn compile(input: TokenStream) -> TokenStream {
    expand::program(input)
}

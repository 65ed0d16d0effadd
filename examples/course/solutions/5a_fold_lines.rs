use proc_macro::TokenStream;
use quote::quote;
use syn::{Error, Result, parse_macro_input};

#[path = "../macros/src/machine.rs"]
mod machine;
#[path = "../macros/src/syntax.rs"]
mod syntax;

#[proc_macro]
pub fn fold_lines(tokens: TokenStream) -> TokenStream {
    let call = parse_macro_input!(tokens as syntax::Call);
    expand(&call)
        .unwrap_or_else(Error::into_compile_error)
        .into()
}

fn expand(call: &syntax::Call) -> Result<proc_macro2::TokenStream> {
    let text = String::from_utf8(machine::run(call)?)
        .map_err(|_| Error::new(proc_macro2::Span::call_site(), "the output is not UTF-8"))?;
    let lines = text.lines();
    Ok(quote!([#(#lines),*]))
}

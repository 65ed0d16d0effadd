use proc_macro::TokenStream;
use quote::quote;
use syn::{Error, Result, parse_macro_input};

#[path = "../macros/src/machine.rs"]
mod machine;
#[path = "../macros/src/syntax.rs"]
mod syntax;

use syntax::{Call, Command};

#[proc_macro]
pub fn careful_fold(tokens: TokenStream) -> TokenStream {
    let call = parse_macro_input!(tokens as Call);
    match refuse_empty_loops(&call.code).and_then(|()| machine::run(&call)) {
        Ok(output) => quote!([#(#output),*]).into(),
        Err(error) => error.into_compile_error().into(),
    }
}

fn refuse_empty_loops(code: &[Command]) -> Result<()> {
    for command in code {
        if let Command::Loop(body, span) = command {
            if body.is_empty() {
                return Err(Error::new(*span, "an empty loop never ends once it starts"));
            }
            refuse_empty_loops(body)?;
        }
    }
    Ok(())
}

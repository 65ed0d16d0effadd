//! The expansion of `bf_compile!`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::error::Result;
use crate::load::Loaded;

/// An expression of type `Program`. `facade` is the path of the `brainfold` crate.
///
/// The code lies in a module of its own, where none of the caller's items can shadow a name.
pub(crate) fn program(facade: &TokenStream, loaded: &Loaded) -> Result<TokenStream> {
    let emitter = loaded.setup.emitter(&loaded.code, &loaded.written.sources);
    let module = emitter.module().map_err(|error| loaded.error(&error))?;
    let module = loaded.compiler.lex(&module);
    Ok(quote!({
        mod program {
            use #facade::__runtime::__private as runtime;
            #module
        }
        program::PROGRAM
    }))
}

/// Some `Program`, for an editor that cannot read the real one.
pub(crate) fn placeholder(facade: &TokenStream) -> TokenStream {
    quote!(#facade::__runtime::__private::EMPTY)
}

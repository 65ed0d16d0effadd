//! The expansion of `bf_compile!`.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::emit;
use bf_engine::limits::Limits;
use proc_macro::TokenStream;

use crate::load::Loaded;
use crate::token::{block, code};

/// An expression of type `Program`. `facade` is the path of the `brainfold` crate.
///
/// The code lies in a module of its own, where none of the caller's items can shadow a name.
pub(crate) fn expand(facade: &TokenStream, loaded: &Loaded) -> Result<TokenStream, Diagnostic> {
    let limits = loaded.options.limits(Limits::RUN_TIME);
    let module = block([
        code("use"),
        runtime(facade),
        code("as runtime;"),
        code(&emit::module(&loaded.code, loaded.rules, limits)?),
    ]);
    Ok(block([
        code("mod program"),
        module,
        code("program::PROGRAM"),
    ]))
}

/// Some `Program`, for an editor that cannot read the real one.
pub(crate) fn fallback(facade: &TokenStream) -> TokenStream {
    [runtime(facade), code("::EMPTY")].into_iter().collect()
}

fn runtime(facade: &TokenStream) -> TokenStream {
    [facade.clone(), code("::__runtime::__private")]
        .into_iter()
        .collect()
}

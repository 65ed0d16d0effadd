//! The expansion of `bf_compile!`.

use bf_engine::diagnostic::Diagnostic;
use proc_macro::TokenStream;

use crate::load::Loaded;
use crate::token::code;

/// An expression of type `Program`. `facade` is the path of the `brainfold` crate.
pub(crate) fn expand(_facade: &TokenStream, _loaded: &Loaded) -> Result<TokenStream, Diagnostic> {
    Err(Diagnostic::new("`bf_compile!` has no back end yet"))
}

/// Some `Program`, for an editor that cannot read the real one.
pub(crate) fn fallback(facade: &TokenStream) -> TokenStream {
    [facade.clone(), code("::bf_rules!()")]
        .into_iter()
        .collect()
}

//! `#[derive(Layout)]`. Every stage of the project in docs/course/project.md grows this file.
//!
//! `cargo run -p course-checker watch project` says which task is next.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Error, Result, parse_macro_input};

#[proc_macro_derive(Layout)]
pub fn derive_layout(item: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let item = parse_macro_input!(item as DeriveInput);
    expand(&item)
        .unwrap_or_else(Error::into_compile_error)
        .into()
}

fn expand(item: &DeriveInput) -> Result<TokenStream> {
    todo!("implement `Layout`")
}

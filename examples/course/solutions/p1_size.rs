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
    let name = &item.ident;
    let text = name.to_string();
    Ok(quote! {
        #[automatically_derived]
        impl ::course::layout::Layout for #name {
            const SHAPE: ::course::layout::Shape = ::course::layout::Shape {
                name: #text,
                size: size_of::<Self>(),
                align: align_of::<Self>(),
                fields: &[],
            };
        }
    })
}

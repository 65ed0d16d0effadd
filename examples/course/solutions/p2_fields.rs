use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Error, Result, parse_macro_input};

#[proc_macro_derive(Layout)]
pub fn derive_layout(item: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let item = parse_macro_input!(item as DeriveInput);
    expand(&item)
        .unwrap_or_else(Error::into_compile_error)
        .into()
}

fn expand(item: &DeriveInput) -> Result<TokenStream> {
    let name = &item.ident;
    let Data::Struct(data) = &item.data else {
        let message = "only a struct can derive `Layout`";
        return Err(Error::new_spanned(name, message));
    };
    let mut fields = Vec::new();
    for field in &data.fields {
        let Some(member) = &field.ident else { continue };
        let (label, ty) = (member.unraw().to_string(), &field.ty);
        fields.push(quote! {
            ::course::layout::Field {
                name: #label,
                offset: ::core::mem::offset_of!(Self, #member),
                size: size_of::<#ty>(),
                shape: None,
            }
        });
    }
    let text = name.unraw().to_string();
    Ok(quote! {
        #[automatically_derived]
        impl ::course::layout::Layout for #name {
            const SHAPE: ::course::layout::Shape = ::course::layout::Shape {
                name: #text,
                size: size_of::<Self>(),
                align: align_of::<Self>(),
                fields: &[#(#fields),*],
            };
        }
    })
}

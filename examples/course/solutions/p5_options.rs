use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Error, Field, LitStr, Member, Result, parse_macro_input};

#[proc_macro_derive(Layout, attributes(layout))]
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
    for (field, member) in data.fields.iter().zip(data.fields.members()) {
        let (options, ty) = (options(field)?, &field.ty);
        let label = options.rename.unwrap_or_else(|| label(&member));
        let shape = if options.opaque {
            quote!(None)
        } else {
            quote!(Some(<#ty as ::course::layout::Layout>::SHAPE))
        };
        fields.push(quote! {
            ::course::layout::Field {
                name: #label,
                offset: ::core::mem::offset_of!(Self, #member),
                size: size_of::<#ty>(),
                shape: #shape,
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

/// What a field's `#[layout(…)]` attributes say.
#[derive(Default)]
struct Options {
    opaque: bool,
    rename: Option<String>,
}

fn options(field: &Field) -> Result<Options> {
    let mut options = Options::default();
    for attribute in &field.attrs {
        if !attribute.path().is_ident("layout") {
            continue;
        }
        attribute.parse_nested_meta(|option| {
            if option.path.is_ident("opaque") {
                options.opaque = true;
            } else if option.path.is_ident("rename") {
                options.rename = Some(option.value()?.parse::<LitStr>()?.value());
            } else {
                return Err(option.error("expected `opaque` or `rename`"));
            }
            Ok(())
        })?;
    }
    Ok(options)
}

fn label(member: &Member) -> String {
    match member {
        Member::Named(name) => name.unraw().to_string(),
        Member::Unnamed(number) => number.index.to_string(),
    }
}

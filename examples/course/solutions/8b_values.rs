use proc_macro::TokenStream;
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{Data, DeriveInput, Error, Expr, LitChar, Result, Token, Variant, parse_macro_input};

#[proc_macro_derive(Alphabet, attributes(symbol))]
pub fn derive_alphabet(item: TokenStream) -> TokenStream {
    let item = parse_macro_input!(item as DeriveInput);
    expand(&item)
        .unwrap_or_else(Error::into_compile_error)
        .into()
}

fn expand(item: &DeriveInput) -> Result<proc_macro2::TokenStream> {
    let name = &item.ident;
    let Data::Enum(data) = &item.data else {
        return Err(Error::new_spanned(name, "only an enum has symbols"));
    };
    let arms: Vec<_> = data.variants.iter().map(arms).collect::<Result<_>>()?;
    Ok(quote! {
        impl ::course::alphabet::Alphabet for #name {
            fn from_symbol(symbol: char) -> ::core::option::Option<Self> {
                ::core::option::Option::Some(match symbol {
                    #(#arms)*
                    _ => return ::core::option::Option::None,
                })
            }
        }
    })
}

/// An arm of the `match` for each `#[symbol(…)]` of a variant, such as `'.' => Self::Write,`.
fn arms(variant: &Variant) -> Result<proc_macro2::TokenStream> {
    let name = &variant.ident;
    let mut arms = proc_macro2::TokenStream::new();
    for attribute in &variant.attrs {
        if !attribute.path().is_ident("symbol") {
            continue;
        }
        let Spelling { symbol, values } = attribute.parse_args()?;
        let (expected, found) = (variant.fields.len(), values.len());
        if expected != found {
            let noun = if expected == 1 { "value" } else { "values" };
            let message = format!("expected {expected} {noun} for `{name}`, found {found}");
            return Err(Error::new_spanned(attribute, message));
        }
        // Braces suit every kind of variant: `Add { 0: 1 }` and `Write {}` are valid Rust.
        let fields = variant.fields.members();
        arms.extend(quote!(#symbol => Self::#name { #(#fields: #values),* },));
    }
    Ok(arms)
}

struct Spelling {
    symbol: LitChar,
    values: Vec<Expr>,
}

impl Parse for Spelling {
    fn parse(tokens: ParseStream) -> Result<Self> {
        let symbol = tokens.parse()?;
        let mut values = Vec::new();
        while !tokens.is_empty() {
            tokens.parse::<Token![,]>()?;
            values.push(tokens.parse()?);
        }
        Ok(Self { symbol, values })
    }
}

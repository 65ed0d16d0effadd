//! Lesson 8: what `#[derive(Alphabet)]` expands to.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;
use syn::punctuated::Punctuated;
use syn::{Data, DeriveInput, Error, Fields, LitChar, Result, Token, Variant};

/// What a variant's `#[symbol(…)]` attributes list.
fn symbols(variant: &Variant) -> Result<Vec<LitChar>> {
    let mut symbols = Vec::new();
    for attribute in &variant.attrs {
        if attribute.path().is_ident("symbol") {
            let list = Punctuated::<LitChar, Token![,]>::parse_terminated;
            symbols.extend(attribute.parse_args_with(list)?);
        }
    }
    if symbols.is_empty() {
        let message = "this command needs a symbol, such as `#[symbol('+')]`";
        return Err(Error::new_spanned(&variant.ident, message));
    }
    Ok(symbols)
}

/// An arm of a `match` for each symbol.
fn arms(variants: &Punctuated<Variant, Token![,]>) -> Result<Vec<TokenStream>> {
    let mut arms = Vec::new();
    let mut owners = HashMap::new();
    for variant in variants {
        let Fields::Unit = variant.fields else {
            let message = "a command cannot have fields";
            return Err(Error::new_spanned(&variant.fields, message));
        };
        let name = &variant.ident;
        for symbol in symbols(variant)? {
            if let Some(owner) = owners.insert(symbol.value(), name) {
                let message = format!("this symbol already means `{owner}`");
                return Err(Error::new_spanned(symbol, message));
            }
            arms.push(quote!(#symbol => ::core::option::Option::Some(Self::#name),));
        }
    }
    Ok(arms)
}

pub fn expand(item: &DeriveInput) -> Result<TokenStream> {
    let name = &item.ident;
    let Data::Enum(data) = &item.data else {
        let message = "only an enum can derive `Alphabet`";
        return Err(Error::new_spanned(name, message));
    };
    let arms = arms(&data.variants)?;
    let (parameters, arguments, bounds) = item.generics.split_for_impl();
    Ok(quote! {
        #[automatically_derived]
        impl #parameters ::course::alphabet::Alphabet for #name #arguments #bounds {
            fn from_symbol(symbol: char) -> ::core::option::Option<Self> {
                match symbol {
                    #(#arms)*
                    _ => ::core::option::Option::None,
                }
            }
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_mistake_has_its_message() {
        for (item, message) in [
            ("struct Plus;", "only an enum"),
            ("enum E { Plus }", "needs a symbol"),
            ("enum E { #[symbol()] Plus }", "needs a symbol"),
            ("enum E { #[symbol(+)] Plus }", "expected character"),
            ("enum E { #[symbol('+')] Add(i8) }", "cannot have fields"),
        ] {
            let error = expand(&syn::parse_str(item).unwrap()).unwrap_err();
            assert!(error.to_string().contains(message), "{item}: {error}");
        }
    }
}

use proc_macro::TokenStream;
use proc_macro2::{Ident, Span};
use quote::quote;
use syn::{ItemFn, parse_macro_input};

#[proc_macro_attribute]
pub fn piped(program: TokenStream, item: TokenStream) -> TokenStream {
    let program = proc_macro2::TokenStream::from(program);
    let function = parse_macro_input!(item as ItemFn);
    let (attrs, vis, sig, block) = (function.attrs, function.vis, function.sig, function.block);
    let output = &sig.output;
    let filter = Ident::new("filter", Span::mixed_site());
    quote! {
        #(#attrs)* #vis #sig {
            let #filter = ::course::translate!(#program);
            #filter(&(|| #output #block)())
        }
    }
    .into()
}

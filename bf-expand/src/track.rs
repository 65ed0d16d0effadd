//! Makes the build depend on the files and variables that a call read.
//!
//! Stable Rust gives a macro no way to say so. But the compiler notes what its own `include_str!`
//! and `env!` read, so the expansion reads everything once more and throws it away. Those reads
//! have this crate's edition, since `::core` names nothing in edition 2015.

mod attach;
mod items;
mod operand;

use std::path::{self, Path, PathBuf};
use std::{env, fs};

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

/// Cargo sets each of these, to nothing where the manifest has no such field.
const OFTEN_EMPTY: [&str; 9] = [
    "CARGO_PKG_LICENSE_FILE",
    "CARGO_PKG_VERSION_PRE",
    "CARGO_PKG_HOMEPAGE",
    "CARGO_PKG_AUTHORS",
    "CARGO_PKG_LICENSE",
    "CARGO_PKG_RUST_VERSION",
    "CARGO_PKG_REPOSITORY",
    "CARGO_PKG_README",
    "CARGO_PKG_DESCRIPTION",
];

/// What a call has read, in the order in which it was read.
#[derive(Default)]
pub(crate) struct Tracker {
    files: Vec<PathBuf>,
    variables: Vec<String>,
}

impl Tracker {
    pub fn file(&mut self, path: &Path) {
        add_once(
            &mut self.files,
            path::absolute(path).unwrap_or_else(|_| path.to_owned()),
        );
    }

    pub fn variable(&mut self, name: &str) {
        add_once(&mut self.variables, name.to_owned());
    }

    /// A string that stands wherever a literal can, if there is a way to make one.
    pub fn string(&self, text: &str) -> TokenStream {
        let literal = Literal::string(text);
        if self.is_empty() {
            return literal.into_token_stream();
        }
        (self.concatenation(&literal))
            .unwrap_or_else(|| self.expression(literal.into_token_stream()))
    }

    /// `value`, in a block if there is anything to track.
    pub fn expression(&self, value: TokenStream) -> TokenStream {
        if self.is_empty() {
            return value;
        }
        let constant = self.constant();
        quote!({ #constant #value })
    }

    /// A generated expression, which may be a place.
    pub fn operand(&self, operand: Vec<TokenTree>) -> TokenStream {
        match self.is_empty() {
            true => operand.into_iter().collect(),
            false => operand::track(operand, &|value| self.expression(value)),
        }
    }

    /// Generated items, with the reads among them.
    pub fn items(&self, mut items: Vec<TokenTree>) -> TokenStream {
        let attribute = || {
            let nothing = self.concatenation(&Literal::string(""))?;
            Some(quote!(#[doc = #nothing]))
        };
        if !self.is_empty() && attach::to_member(&mut items, &self.constant(), attribute).is_none()
        {
            items.splice(..0, self.constant());
        }
        items.into_iter().collect()
    }

    fn is_empty(&self) -> bool {
        self.files.is_empty() && self.variables.is_empty()
    }

    /// An item without a name that reads everything.
    fn constant(&self) -> TokenStream {
        let reads = self.reads(quote!(include_bytes));
        quote!(const _: () = { #(let _ = #reads;)* };)
    }

    /// A `concat!` that reads everything and gives `literal`, if the files are text.
    ///
    /// `env!` expands its second argument, the error message, even when it has no use for it. So
    /// `concat!("text", env!(EMPTY, include_str!(PATH)))` is `"text"`, and tracks the file.
    fn concatenation(&self, literal: &Literal) -> Option<TokenStream> {
        let is_text = |file| fs::read_to_string(file).is_ok();
        let is_empty = |name: &&str| env::var_os(name).is_some_and(|value| value.is_empty());
        let empty = OFTEN_EMPTY.into_iter().find(is_empty);
        let empty = empty.filter(|_| self.files.iter().all(is_text))?;
        let (core, reads) = (core(), self.reads(quote!(include_str)));
        Some(quote!(#core::concat!(#literal #(, #core::env!(#empty, #reads))*)))
    }

    /// A call of one of the compiler's macros for each thing that was read.
    fn reads(&self, include: TokenStream) -> Vec<TokenStream> {
        let (core, mut reads) = (core(), Vec::new());
        for file in &self.files {
            let path = file.to_string_lossy();
            reads.push(quote!(#core::#include!(#path)));
        }
        for name in &self.variables {
            reads.push(quote!(#core::env!(#name)));
        }
        reads
    }
}

/// A call reads few things, and a set would cost every user's build a tenth of a second.
fn add_once<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}

fn core() -> TokenStream {
    quote_spanned!(Span::mixed_site()=> ::core)
}

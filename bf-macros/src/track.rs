//! Makes the build depend on the files and variables that a call read.
//!
//! Stable Rust gives a macro no way to say so. But the compiler notes what its own `include_str!`
//! and `env!` read, so the expansion reads everything once more and throws it away.

use std::collections::BTreeSet;
use std::path::{self, Path, PathBuf};
use std::{env, fs};

use proc_macro::{Delimiter, Group, Literal, TokenStream, TokenTree};

use crate::token::{block, code};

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

/// What a call has read, in an order that is the same in every build.
#[derive(Default)]
pub(crate) struct Tracker {
    files: BTreeSet<PathBuf>,
    variables: BTreeSet<String>,
}

impl Tracker {
    pub fn file(&mut self, path: &Path) {
        self.files
            .insert(path::absolute(path).unwrap_or_else(|_| path.to_owned()));
    }

    pub fn variable(&mut self, name: &str) {
        self.variables.insert(name.to_owned());
    }

    /// A string that stands wherever a literal can, if there is a way to make one.
    ///
    /// `env!` expands its second argument, the error message, even when it has no use for it. So
    /// `concat!("text", env!(EMPTY, include_str!(PATH)))` is `"text"`, and tracks the file.
    pub fn string(&self, text: &str) -> TokenStream {
        let literal = TokenTree::from(Literal::string(text)).into();
        if self.is_empty() {
            return literal;
        }
        let is_text = |file| fs::read_to_string(file).is_ok();
        let is_empty = |name: &&str| env::var_os(name).is_some_and(|value| value.is_empty());
        let empty = OFTEN_EMPTY.into_iter().find(is_empty);
        let Some(empty) = empty.filter(|_| self.files.iter().all(is_text)) else {
            return self.expression(literal);
        };
        let unused = |read| code(&format!(", ::core::env!({empty:?}, {read})"));
        let mut arguments = literal;
        arguments.extend(self.reads("include_str").map(unused));
        let mut call = code("::core::concat!");
        call.extend([TokenTree::from(Group::new(
            Delimiter::Parenthesis,
            arguments,
        ))]);
        call
    }

    /// `value`, in a block if there is anything to track.
    pub fn expression(&self, value: TokenStream) -> TokenStream {
        if self.is_empty() {
            return value;
        }
        let unused = |read| code(&format!("const _: () = {{ let _ = {read}; }};"));
        block(self.reads("include_bytes").map(unused).chain([value]))
    }

    fn is_empty(&self) -> bool {
        self.files.is_empty() && self.variables.is_empty()
    }

    /// A call of one of the compiler's macros for each thing that was read.
    fn reads(&self, include: &str) -> impl Iterator<Item = String> {
        let file =
            move |file: &PathBuf| format!("::core::{include}!({:?})", file.to_string_lossy());
        let variable = |name| format!("::core::env!({name:?})");
        (self.files.iter().map(file)).chain(self.variables.iter().map(variable))
    }
}

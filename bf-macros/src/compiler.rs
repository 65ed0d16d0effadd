//! What only the compiler's own `proc_macro` can tell.

use std::env;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use bf_expand::{Compiler, Position, Store, StoreError};
use proc_macro2::{Span, TokenStream};

/// The compiler or editor that has loaded this crate.
pub(crate) struct Running;

impl Compiler for Running {
    fn print(&self, text: &str) {
        // A closed standard error is no reason to fail a build.
        let _ = io::stderr().write_all(text.as_bytes());
    }

    /// rust-analyzer sets this for its macro server, and for no compiler.
    fn is_editor(&self) -> bool {
        env::var_os("RUST_ANALYZER_INTERNALS_DO_NOT_USE").is_some()
    }

    fn file(&self, span: Span) -> Option<PathBuf> {
        let span = span.unwrap();
        // A doctest has no local file, but is named after the file that holds its comment.
        let file = span.local_file().unwrap_or_else(|| span.file().into());
        // Another crate's relative path may name a file here too. The compiler gives a token's
        // text only from a file with the right hash.
        (file.is_file() && (self.is_editor() || span.source_text().is_some())).then_some(file)
    }

    fn position(&self, span: Span) -> Position {
        let span = span.unwrap();
        Position {
            file: span.file().into(),
            line: span.line(),
            column: span.column(),
        }
    }

    fn after(&self, span: Span) -> Span {
        span.unwrap().end().into()
    }

    /// `proc-macro2` would first check the code with an unoptimized lexer of its own.
    fn lex(&self, code: &str) -> TokenStream {
        let tokens = code.parse::<proc_macro::TokenStream>();
        tokens.expect("the code is made of whole tokens").into()
    }

    /// The build directory may have moved since this crate was built. An editor is not told where
    /// it is, so the place where it was is the last resort.
    fn store(&self) -> Result<Option<Store>, StoreError> {
        let found = find_in_build(env!("BRAINFOLD_STORE_IN_BUILD"));
        let default = found.unwrap_or_else(|| env!("BRAINFOLD_STORE_AT_FIRST").into());
        let engine = env!("BRAINFOLD_ENGINE");
        Store::choose(env::var_os("BRAINFOLD_CACHE"), &default, engine)
    }
}

/// Where Cargo's build directory holds `inside`, which is a path from one of its folders.
///
/// Some systems show a library no command line. That can only make a run be repeated.
fn find_in_build(inside: &str) -> Option<PathBuf> {
    env::args_os().find_map(|argument| {
        let libraries = Path::new(argument.to_str()?.strip_prefix("dependency=")?);
        let mut stores = libraries.ancestors().map(|folder| folder.join(inside));
        stores.find(|store| store.is_dir())
    })
}

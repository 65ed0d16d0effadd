//! What only the compiler's own `proc_macro` can tell.

use std::env;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use bf_expand::{Compiler, Position, Store, StoreError};
use proc_macro2::{Span, TokenStream};

/// The compiler or editor that has loaded this crate.
pub(crate) struct Running;

impl Compiler for Running {
    fn print(&self, text: &str) {
        // A closed standard error is no reason to fail a build.
        let _ = io::stderr().write_all(text.as_bytes());
    }

    /// rust-analyzer is known by the name of its macro server. Under its older protocol it also has
    /// no name for a file, as the compiler always has.
    fn is_editor(&self) -> bool {
        static IS_EDITOR: LazyLock<bool> = LazyLock::new(|| {
            let program = env::current_exe().unwrap_or_default();
            let name = program.file_name().unwrap_or_default().to_string_lossy();
            let is_server = name.contains("analyzer") || name.contains("proc-macro-srv");
            is_server || proc_macro::Span::call_site().file().is_empty()
        });
        *IS_EDITOR
    }

    fn file(&self, span: Span) -> Option<PathBuf> {
        let span = span.unwrap();
        // A doctest has no local file, but is named after the file that holds its comment. Another
        // crate's remapped file may share a name with one here, but its text is then not at hand.
        let named = || Some(PathBuf::from(span.file())).filter(|file| file.is_file());
        (span.local_file()).or_else(|| named().filter(|_| span.source_text().is_some()))
    }

    fn position(&self, span: Span) -> Position {
        let span = span.unwrap();
        Position {
            file: span.file().into(),
            line: span.line(),
            column: span.column(),
        }
    }

    /// `proc-macro2` would first check the code with an unoptimized lexer of its own.
    fn lex(&self, code: &str) -> TokenStream {
        let tokens = code.parse::<proc_macro::TokenStream>();
        tokens.expect("the code is made of whole tokens").into()
    }

    fn store(&self) -> Result<Option<Store>, StoreError> {
        let (default, engine) = (Path::new(env!("OUT_DIR")), env!("BRAINFOLD_ENGINE"));
        Store::choose(env::var_os("BRAINFOLD_CACHE"), default, engine)
    }
}

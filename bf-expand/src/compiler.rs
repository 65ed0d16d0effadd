//! What a macro needs from the program that expands it.

use std::path::PathBuf;

use bf_engine::limits::Limits;
use proc_macro2::{Span, TokenStream};

use crate::store::{Store, StoreError};

/// The program that expands a call. The defaults suit one that has no files and keeps nothing.
pub trait Compiler {
    /// Shows a warning to the person who is waiting for the build.
    fn print(&self, text: &str);

    /// Whether this is an editor, which expands a call at every keystroke and builds nothing.
    fn is_editor(&self) -> bool {
        false
    }

    /// The limits of a run whose call sets none.
    fn limits(&self) -> Limits {
        Limits::COMPILE_TIME
    }

    /// The file on this machine that holds a token.
    fn file(&self, _span: Span) -> Option<PathBuf> {
        None
    }

    /// Where a token stands, for a message that the compiler does not print itself.
    fn position(&self, _span: Span) -> Position {
        Position::default()
    }

    /// The empty span at the end of a token.
    fn after(&self, span: Span) -> Span {
        span
    }

    /// The tokens of Rust code that is known to lex.
    fn lex(&self, code: &str) -> TokenStream {
        code.parse().expect("the code is made of whole tokens")
    }

    /// Where the results of long runs are kept, if anywhere.
    fn store(&self) -> Result<Option<Store>, StoreError> {
        Ok(None)
    }
}

/// Where a token starts.
#[derive(Clone, Debug, Default)]
pub struct Position {
    /// What the compiler calls its file.
    pub file: PathBuf,
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1.
    pub column: usize,
}

//! A compiler that remembers what it was told to print.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use bf_expand::{Compiler, Macro, Store, StoreError, expand};
use proc_macro2::Span;

#[derive(Clone, Default)]
pub struct Fake {
    pub editor: bool,
    /// It holds the Rust file of each call.
    pub sources: Option<PathBuf>,
    /// The value of `BRAINFOLD_CACHE`.
    pub cache: Option<PathBuf>,
    pub engine: &'static str,
    pub printed: RefCell<String>,
}

impl Fake {
    pub fn editor(&self) -> Self {
        Self {
            editor: true,
            ..self.clone()
        }
    }

    /// The expansion of a call, and what it printed.
    pub fn call(&self, called: Macro, call: &str) -> (String, String) {
        let expansion = expand(called, call.parse().unwrap(), self);
        (expansion.to_string(), self.printed.take())
    }

    /// The expansion of a `bf!` that prints nothing.
    pub fn bf(&self, call: &str) -> String {
        let (expansion, printed) = self.call(Macro::Text, call);
        assert_eq!(printed, "");
        expansion
    }
}

impl Compiler for Fake {
    fn print(&self, text: &str) {
        self.printed.borrow_mut().push_str(text);
    }

    fn is_editor(&self) -> bool {
        self.editor
    }

    fn file(&self, _: Span) -> Option<PathBuf> {
        Some(self.sources.as_ref()?.join("lib.rs"))
    }

    fn store(&self) -> Result<Option<Store>, StoreError> {
        let setting = self.cache.clone().unwrap_or("off".into());
        Store::choose(Some(setting.into()), Path::new(""), self.engine)
    }
}

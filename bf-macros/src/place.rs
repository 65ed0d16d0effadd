//! Places in the caller's Rust source.

use std::path::PathBuf;

use bf_engine::source::display_name;
use proc_macro::Span;

/// A run of tokens. Stable Rust cannot join two spans, so both ends are kept.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub start: Span,
    pub end: Span,
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self {
            start: span,
            end: span,
        }
    }
}

impl Place {
    /// From the start of this place to the end of `other`.
    pub fn to(self, other: Self) -> Self {
        Self {
            start: self.start,
            end: other.end,
        }
    }

    /// The file that holds the first token.
    pub fn file(self) -> Option<PathBuf> {
        // A doctest has no local file, but is named after the file that holds its comment.
        let named = || Some(PathBuf::from(self.start.file())).filter(|file| file.is_file());
        self.start.local_file().or_else(named)
    }

    /// `file:line:column`, for a message that the compiler does not print itself.
    pub fn describe(self) -> String {
        let file = self.file().unwrap_or_else(|| self.start.file().into());
        format!(
            "{}:{}:{}",
            display_name(&file),
            self.start.line(),
            self.start.column()
        )
    }
}

/// Whether an editor is expanding the call. The compiler has a name for every file, even one that
/// is not on disk; rust-analyzer may have none.
pub(crate) fn in_editor() -> bool {
    Span::call_site().file().is_empty()
}

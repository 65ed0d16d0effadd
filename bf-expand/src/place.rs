//! Places in the caller's Rust source.

use proc_macro2::Span;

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
    pub fn whole_call() -> Self {
        Span::call_site().into()
    }
}

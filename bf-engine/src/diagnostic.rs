//! What went wrong, where, and what to do about it.

use crate::source::Span;

/// An error or a warning about a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// The first line. `messages = short` prints it alone, so its wording is stable across releases.
    pub cause: String,
    /// The places to show. The first gets the caret.
    pub labels: Vec<Label>,
    /// Facts that explain the cause.
    pub notes: Vec<String>,
    /// The fix.
    pub help: Option<String>,
}

/// A place, and what to say beside it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// The place.
    pub span: Span,
    /// The words, which may be empty.
    pub text: String,
}

impl Diagnostic {
    /// A message that has only its cause so far.
    pub fn new(cause: impl Into<String>) -> Self {
        Self {
            cause: cause.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            help: None,
        }
    }

    /// Adds a place.
    pub fn at(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label {
            span,
            text: text.into(),
        });
        self
    }

    /// Adds a fact.
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Names the fix.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }
}

//! The limit that keeps recursive descent, and every walk over its tree, within the stack.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use crate::stack;

/// How deep blocks and brackets may nest.
pub const MAX_NESTING: usize = 200;

/// How deep a parser is at present.
///
/// A chain such as `a + b + c` must become a list and not a tree, or it escapes this count.
#[derive(Debug, Default)]
pub struct Nesting {
    depth: usize,
}

impl Nesting {
    /// Goes one level down, into what opens at `span`.
    pub fn enter(&mut self, span: Span) -> Result<(), Diagnostic> {
        self.depth += 1;
        Self::check(self.depth, span)
    }

    /// Fails if the part at `span` is too deep, at `depth`.
    pub fn check(depth: usize, span: Span) -> Result<(), Diagnostic> {
        if depth > MAX_NESTING {
            return Err(Diagnostic::new("the program is nested too deeply")
                .at(span, format!("this is more than {MAX_NESTING} levels deep"))
                .help("give an inner part a name of its own"));
        }
        stack::check(span)
    }

    /// Comes back up from the last [`enter`](Self::enter).
    pub fn leave(&mut self) {
        self.depth -= 1;
    }
}

//! What the readers of a call share.

use crate::compiler::Compiler;
use crate::track::Tracker;

/// The compiler that expands a call, and all that the call has read so far.
pub(crate) struct Context<'a> {
    pub compiler: &'a dyn Compiler,
    pub tracker: Tracker,
}

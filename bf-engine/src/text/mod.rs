//! The first stage: source text, and the messages that point into it.

pub mod diagnostic;
pub mod number;
pub mod source;
pub mod suggest;

mod render;
mod span;

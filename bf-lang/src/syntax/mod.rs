//! What the lexers and parsers of all the languages have in common.

mod cursor;
mod nesting;

pub use cursor::Cursor;
pub use nesting::{MAX_NESTING, Nesting};

//! What the lexers and parsers of all the languages have in common.

mod cursor;
mod nesting;
mod tokens;

pub use cursor::Cursor;
pub use nesting::{MAX_NESTING, Nesting};
pub(crate) use tokens::{Kind, Token, Tokens, plural};

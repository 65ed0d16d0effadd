//! What the lexers and parsers of all the languages have in common.

pub(crate) mod literal;

mod cursor;
mod nesting;
mod spellings;
mod tokens;

pub use cursor::Cursor;
pub use nesting::{MAX_NESTING, Nesting};
pub(crate) use spellings::Spellings;
pub(crate) use tokens::{Kind, Token, Tokens};

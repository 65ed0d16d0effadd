//! `bf_rules!`: a `Program` from `macro_rules!` and `const fn` alone.
//!
//! rustc has already paired the brackets of symbol tokens, so they become statements and `while`
//! loops. No pattern can pair `B` with `E` or look into a string, so letters and text become a
//! table, built while compiling and interpreted at run time. Both drive the same `Commands`.

pub(crate) mod check;
pub(crate) mod commands;
pub(crate) mod op;
pub(crate) mod reader;
pub(crate) mod shape;
pub(crate) mod table;
pub(crate) mod text;

mod call;
mod expand;
mod message;

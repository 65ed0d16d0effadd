//! Whole calls, expanded outside the compiler.

mod compiler;
mod decimal;
mod editor;
mod languages;
mod stored;
mod warnings;

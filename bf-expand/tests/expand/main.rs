//! Whole calls, expanded outside the compiler.

mod compiler;
mod editor;
mod languages;
mod stored;
mod warnings;

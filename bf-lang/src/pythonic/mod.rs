//! Pythonic, a language with recursion, a heap and classes. It compiles to the CPU's assembly.
//!
//! | Step | Makes |
//! |---|---|
//! | `parse` | the syntax tree of one file |
//! | `imports` | one list of all the files' entries, the library's among them |
//! | `names` | the labels, globals and members that the whole program shares |
//! | `generate` | assembly for everything, in parts |
//! | `link` | the parts that are used, in order |

mod ast;
mod generate;
mod imports;
mod link;
mod names;
mod parse;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Sources;

use crate::bfasm;

/// Compiles the text in `sources`, and adds to them each file that it imports.
pub fn compile(sources: &mut Sources) -> Result<bfasm::Program, Diagnostic> {
    generate::program(&imports::gather(sources)?)
}

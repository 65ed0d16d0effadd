//! The assembly language of the CPU: text → program → memory image → Brainfuck.

mod assembler;
mod inspector;
mod labels;
mod lexer;
mod listing;
mod parser;
mod program;

use std::sync::Arc;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Sources;

use crate::Compiled;
use crate::cpu::{self, Stops};
use crate::debug::Debuggable;
use inspector::AssemblyInspector;

pub use crate::cpu::{Mnemonic, Role};
pub use assembler::{Addresses, assemble};
pub use labels::{Labels, signed};
pub use parser::{expected_operand, label_defined_twice, reservation, reservation_used};
pub use program::{Constant, Item, Items, Note, Operand, Program, REGISTERS, Symbol, Symbols};
pub use program::{E0, address, number};

/// The program in `sources` as data, with a CPU that runs it.
pub fn compile(sources: &Sources) -> Result<Compiled, Diagnostic> {
    let program = parser::parse(sources)?;
    let (image, _) = assemble(&program)?;
    let (code, _) = cpu::build(image, Stops::Nowhere)?;
    Ok(Compiled {
        code,
        warnings: Vec::new(),
    })
}

/// As [`compile`], with a stop before each instruction.
pub fn compile_for_debugging(sources: &Sources) -> Result<Debuggable, Diagnostic> {
    let program = parser::parse(sources)?;
    let (image, addresses) = assemble(&program)?;
    let (code, probe) = cpu::build(image, Stops::AtEachWord)?;
    Ok(Debuggable {
        code,
        warnings: Vec::new(),
        inspector: Arc::new(AssemblyInspector::new(&program, &addresses, probe)),
    })
}

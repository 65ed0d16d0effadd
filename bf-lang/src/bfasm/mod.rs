//! The assembly language of the CPU: text → program → memory image → Brainfuck.

pub mod lexer;

mod assembler;
mod listing;
mod mnemonic;
mod operands;
mod parser;
mod program;

use bf_engine::diagnostic::Diagnostic;

use crate::{Compiled, cpu};

pub use mnemonic::{Mnemonic, Role};
pub use operands::{Name, Operands, Written};
pub use parser::{label_defined_twice, parse, reservation_used};
pub use program::{Constant, Item, Items, Operand, Program, REGISTERS, Symbol, Symbols};

impl Program {
    /// The program as data, with a CPU that runs it.
    pub fn translate(&self) -> Result<Compiled, Diagnostic> {
        Ok(Compiled {
            code: cpu::build(assembler::assemble(self)?)?,
            warnings: Vec::new(),
        })
    }
}

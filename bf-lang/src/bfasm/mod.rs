//! The assembly language of the CPU: text → program → memory image → Brainfuck.

mod assembler;
mod lexer;
mod listing;
mod mnemonic;
mod parser;
mod program;
mod tokens;

use bf_engine::diagnostic::Diagnostic;

use crate::{Compiled, cpu};

pub use lexer::{Kind, Level};
pub use mnemonic::{Mnemonic, Role};
pub use parser::{label_defined_twice, parse, reservation_used};
pub use program::{Constant, Item, Items, Operand, Program, REGISTERS, Symbol, Symbols};
pub use tokens::{Name, Tokens, Written};

impl Program {
    /// The program as data, with a CPU that runs it.
    pub fn translate(&self) -> Result<Compiled, Diagnostic> {
        Ok(Compiled {
            code: cpu::build(assembler::assemble(self)?)?,
            warnings: Vec::new(),
        })
    }
}

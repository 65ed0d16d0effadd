//! AArch64 instructions: their common layout here, and their forms in the files beside it.
//!
//! Each is a word of 32 bits. Most hold their result's register at bit 0, and their operands' at
//! bits 5 and 16.

mod control;
mod immediate;
mod integer;
mod memory;
mod vector;

pub use control::{Condition, Test};
pub use immediate::Immediate12;
pub use integer::{Binary, Logical, Sum, Unary};
pub use memory::{Address, Transfer};
pub use vector::{Lanewise, Vector};

use super::Width;
use super::buffer::{Buffer, Field, Label, fits_signed};

#[derive(Default)]
pub struct Assembler {
    pub buffer: Buffer,
}

/// A general-purpose register, `x0` to `x30`, or [`Gpr::ZERO`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gpr(u8);

impl Gpr {
    /// Reads as zero, and discards what is written to it.
    pub const ZERO: Self = Self(31);

    #[inline(always)]
    pub const fn new(number: u8) -> Self {
        assert!(number < 31);
        Self(number)
    }

    /// Its number, for a field in which 31 is the stack pointer.
    #[inline(always)]
    fn not_zero(self) -> u8 {
        assert!(self.0 != 31, "this operand cannot be the zero register");
        self.0
    }
}

/// How much of its registers an instruction uses. A `W` result clears the upper 32 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    W,
    X,
}

impl Size {
    #[inline(always)]
    pub fn bits(self) -> u32 {
        32 << self as u32
    }

    /// The top bit of an instruction of this size.
    #[inline(always)]
    fn flag(self) -> u32 {
        (self as u32) << 31
    }
}

impl Assembler {
    #[inline(always)]
    fn word(&mut self, word: u32) {
        self.buffer.put(word as u64, 4);
    }

    fn instruction(&mut self, opcode: u32, to: u8, left: u8, right: u8) {
        self.word(opcode | (right as u32) << 16 | (left as u32) << 5 | to as u32);
    }
}

//! Instructions as bytes.
//!
//! Each architecture has an `Assembler` with one method for each instruction form. A number that a
//! form cannot hold makes the whole code fail: it is never cut to fit.
//!
//! `tests/encoders` compiles this folder alone, and decodes every form with a disassembler.

#[cfg(any(test, target_arch = "aarch64"))]
pub mod aarch64;
mod buffer;
#[cfg(any(test, target_arch = "x86_64"))]
pub mod x86_64;

pub use buffer::{Buffer, Label};

/// The size of an operand, or of one lane of a vector. Its number is the logarithm of its bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    Bits8,
    Bits16,
    Bits32,
    Bits64,
}

impl Width {
    #[inline(always)]
    pub fn bits(self) -> u32 {
        8 << self as u32
    }
}

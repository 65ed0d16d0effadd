//! x86-64 instructions: their common layout here, and their forms in the files beside it.
//!
//! ```text
//! [prefix] [REX] opcode ModRM [SIB] [displacement] [immediate]
//! ```
//!
//! ModRM has two operands. `reg` is a register or more of the opcode, and `rm` is a register or
//! memory. REX holds the fourth bit of each register's number, and asks for 64 bits.

mod control;
mod integer;
mod operand;
mod vector;

pub use control::Condition;
pub use integer::{Binary, BitScan, Shift};
pub use operand::{Address, Gpr, RegMem};
pub use vector::{Lanewise, Simd, Vector, VectorSource};

use super::Width;
use super::buffer::{Buffer, Field, Label, fits_signed};

#[derive(Default)]
pub struct Assembler {
    pub buffer: Buffer,
}

/// What ModRM's `rm` can name.
#[derive(Clone, Copy)]
enum Rm {
    Register(u8),
    Memory(Address),
    /// Relative to the instruction's end, so no immediate may follow.
    Label(Label),
}

impl Rm {
    /// REX's bits X and B.
    #[inline(always)]
    fn high_bits(self) -> u8 {
        match self {
            Self::Register(number) => number >> 3,
            Self::Memory(Address { base, index, .. }) => match index {
                Some((index, _)) => (index as u8 >> 3 << 1) | base as u8 >> 3,
                None => base as u8 >> 3,
            },
            Self::Label(_) => 0,
        }
    }
}

/// A REX prefix with no bit set. It makes byte registers 4 to 7 `spl` to `dil`, not `ah` to `bh`.
const REX: u8 = 0x40;
const REX_64_BITS: u8 = 0x48;
const PREFIX_16_BITS: u8 = 0x66;

impl Assembler {
    #[inline(always)]
    fn byte(&mut self, byte: u8) {
        self.buffer.put(byte as u64, 1);
    }

    /// An instruction from its REX prefix to its displacement. `rex` has the bits that the operands
    /// do not give, and an `opcode` above 0xff is two bytes.
    fn instruction(&mut self, rex: u8, opcode: u16, reg: u8, rm: Rm) {
        let rex = rex | (reg >> 3 << 2) | rm.high_bits();
        if rex != 0 {
            self.byte(REX | rex);
        }
        if opcode > 0xff {
            self.byte((opcode >> 8) as u8);
        }
        self.byte(opcode as u8);
        self.operands(reg, rm);
    }

    /// ModRM, SIB and the displacement.
    fn operands(&mut self, reg: u8, rm: Rm) {
        // These low bits in place of a base mean "SIB follows", and "no base" if no displacement does.
        const SIB: u8 = Gpr::Rsp as u8;
        const NO_BASE: u8 = Gpr::Rbp as u8;

        let reg = (reg & 7) << 3;
        let address = match rm {
            Rm::Register(number) => return self.byte(0xc0 | reg | number & 7),
            Rm::Label(label) => {
                self.byte(reg | NO_BASE);
                return self.distance(label, 4);
            }
            Rm::Memory(address) => address,
        };
        let base = address.base as u8 & 7;
        let (mode, length) = match address.displacement {
            0 if base != NO_BASE => (0x00, 0),
            -128..=127 => (0x40, 1),
            _ => (0x80, 4),
        };
        match address.index {
            None if base != SIB => self.byte(mode | reg | base),
            None => {
                self.byte(mode | reg | SIB);
                self.byte(SIB << 3 | base);
            }
            Some((index, scale)) => {
                self.byte(mode | reg | SIB);
                self.byte((scale as u8) << 6 | (index as u8 & 7) << 3 | base);
            }
        }
        self.buffer.put(address.displacement as u64, length);
    }

    /// The last `bytes` of an instruction, which hold the distance to `label`.
    fn distance(&mut self, label: Label, bytes: u8) {
        self.buffer.refer(label, Field::Bytes(bytes));
        self.buffer.put(0, bytes as usize);
    }

    /// An immediate for an operand of `width`, signed or not. The processor extends 32 bits to 64.
    fn immediate(&mut self, width: Width, value: i32) {
        let (fits, length) = match width {
            Width::Bits8 => (matches!(value, -0x80..=0xff), 1),
            Width::Bits16 => (matches!(value, -0x8000..=0xffff), 2),
            Width::Bits32 | Width::Bits64 => (true, 4),
        };
        self.buffer.require(fits);
        self.buffer.put(value as u64, length);
    }
}

//! Moves and arithmetic. An instruction whose name ends in `s` sets the flags.

use super::{Assembler, Bitmask, Condition, Gpr, Immediate12, Size, Width};

#[derive(Clone, Copy, Debug)]
pub enum Sum {
    Add,
    Adds,
    Sub,
    Subs,
}

#[derive(Clone, Copy, Debug)]
pub enum Logical {
    And,
    Orr,
    Eor,
    Ands,
}

/// An instruction that has only a form for two registers. Its number is its opcode.
#[derive(Clone, Copy, Debug)]
pub enum Binary {
    /// `left & !right`
    Bic = 0x0a20_0000,
    /// `left | !right`
    Orn = 0x2a20_0000,
    Mul = 0x1b00_7c00,
    /// Division by zero gives zero.
    Udiv = 0x1ac0_0800,
    Lsl = 0x1ac0_2000,
    Lsr = 0x1ac0_2400,
}

#[derive(Clone, Copy, Debug)]
pub enum Unary {
    Rbit = 0x5ac0_0000,
    Clz = 0x5ac0_1000,
}

#[derive(Clone, Copy, Debug)]
pub enum Shift {
    Lsl,
    Lsr,
    Asr,
}

/// What a selection gives if its condition fails: the operand, plus one, inverted or negated.
#[derive(Clone, Copy, Debug)]
pub enum Select {
    Csel = 0x1a80_0000,
    Csinc = 0x1a80_0400,
    Csinv = 0x5a80_0000,
    Csneg = 0x5a80_0400,
}

impl Assembler {
    /// Sets all of `to`: a `movz` or `movn`, then a `movk` for each 16 bits that are still wrong.
    pub fn constant(&mut self, to: Gpr, value: u64) {
        const MOVN: u32 = 0x1280_0000;
        const MOVZ: u32 = 0x5280_0000;
        const MOVK: u32 = 0x7280_0000;

        let size = if value >> 32 == 0 { Size::W } else { Size::X };
        let negative = value >> (size.bits() - 16) == 0xffff;
        let (mut opcode, mut wrong) = match (negative, size) {
            (false, _) => (MOVZ, value),
            (true, Size::W) => (MOVN, !(value as u32) as u64),
            (true, Size::X) => (MOVN, !value),
        };
        loop {
            let part = wrong.trailing_zeros() / 16 % 4;
            let bits = if opcode == MOVK { value } else { wrong } >> (16 * part) & 0xffff;
            self.word(size.flag() | opcode | part << 21 | (bits as u32) << 5 | to.0 as u32);
            (opcode, wrong) = (MOVK, wrong & !(0xffff << (16 * part)));
            if wrong == 0 {
                break;
            }
        }
    }

    /// `mov to, from`
    pub fn copy(&mut self, size: Size, to: Gpr, from: Gpr) {
        self.logical(Logical::Orr, size, to, Gpr::ZERO, from);
    }

    /// `op to, left, right`. To [`Gpr::ZERO`], `Subs` is `cmp`; from it, `Sub` is `neg`.
    pub fn sum(&mut self, op: Sum, size: Size, to: Gpr, left: Gpr, right: Gpr) {
        self.sum_shifted(op, size, to, left, right, 0);
    }

    /// `op to, left, right, lsl shift`
    pub fn sum_shifted(&mut self, op: Sum, size: Size, to: Gpr, left: Gpr, right: Gpr, shift: u8) {
        self.buffer.require((shift as u32) < size.bits());
        let opcode = size.flag() | (op as u32) << 29 | 0x0b00_0000 | (shift as u32) << 10;
        self.instruction(opcode, to.0, left.0, right.0);
    }

    /// `op to, left, value`
    pub fn sum_immediate(&mut self, op: Sum, size: Size, to: Gpr, left: Gpr, value: Immediate12) {
        let to = match op {
            Sum::Add | Sum::Sub => to.not_zero(),
            Sum::Adds | Sum::Subs => to.0,
        };
        let opcode = size.flag() | (op as u32) << 29 | 0x1100_0000 | value.field << 10;
        self.instruction(opcode, to, left.not_zero(), 0);
    }

    /// `op to, left, right`. To [`Gpr::ZERO`], `Ands` is `tst`.
    pub fn logical(&mut self, op: Logical, size: Size, to: Gpr, left: Gpr, right: Gpr) {
        let opcode = size.flag() | (op as u32) << 29 | 0x0a00_0000;
        self.instruction(opcode, to.0, left.0, right.0);
    }

    /// `op to, left, mask`, at the mask's size.
    pub fn logical_immediate(&mut self, op: Logical, to: Gpr, left: Gpr, mask: Bitmask) {
        let to = match op {
            Logical::Ands => to.0,
            _ => to.not_zero(),
        };
        let opcode = mask.size.flag() | (op as u32) << 29 | 0x1200_0000 | mask.field << 10;
        self.instruction(opcode, to, left.0, 0);
    }

    /// `op to, left, right`
    pub fn binary(&mut self, op: Binary, size: Size, to: Gpr, left: Gpr, right: Gpr) {
        self.instruction(size.flag() | op as u32, to.0, left.0, right.0);
    }

    /// `op to, from`
    pub fn unary(&mut self, op: Unary, size: Size, to: Gpr, from: Gpr) {
        self.instruction(size.flag() | op as u32, to.0, from.0, 0);
    }

    /// `madd`: `to = start + left * right`
    pub fn multiply_add(&mut self, size: Size, to: Gpr, left: Gpr, right: Gpr, start: Gpr) {
        let opcode = size.flag() | 0x1b00_0000 | (start.0 as u32) << 10;
        self.instruction(opcode, to.0, left.0, right.0);
    }

    /// `msub`: `to = start - left * right`
    pub fn multiply_subtract(&mut self, size: Size, to: Gpr, left: Gpr, right: Gpr, start: Gpr) {
        let opcode = size.flag() | 0x1b00_8000 | (start.0 as u32) << 10;
        self.instruction(opcode, to.0, left.0, right.0);
    }

    /// `op to, from, count`
    pub fn shift(&mut self, op: Shift, size: Size, to: Gpr, from: Gpr, count: u8) {
        const SBFM: u32 = 0x1300_0000;

        let last = size.bits() as u8 - 1;
        self.buffer.require(count <= last);
        let count = count & last;
        let (opcode, rotation, top) = match op {
            Shift::Lsl => (UBFM, count.wrapping_neg() & last, last - count),
            Shift::Lsr => (UBFM, count, last),
            Shift::Asr => (SBFM, count, last),
        };
        let opcode = size.flag() | opcode | (size as u32) << 22 | (top as u32) << 10;
        self.instruction(opcode, to.0, from.0, rotation);
    }

    /// `uxtb`, `uxth` or `mov`: all of `to` takes an operand of `width`.
    pub fn zero_extend(&mut self, width: Width, to: Gpr, from: Gpr) {
        match width {
            Width::Bits8 | Width::Bits16 => {
                self.instruction(UBFM | (width.bits() - 1) << 10, to.0, from.0, 0);
            }
            Width::Bits32 => self.copy(Size::W, to, from),
            Width::Bits64 => self.copy(Size::X, to, from),
        }
    }

    /// `to = if condition { then } else { op(otherwise) }`
    pub fn select(
        &mut self,
        op: Select,
        size: Size,
        condition: Condition,
        to: Gpr,
        then: Gpr,
        otherwise: Gpr,
    ) {
        let opcode = size.flag() | op as u32 | (condition as u32) << 12;
        self.instruction(opcode, to.0, then.0, otherwise.0);
    }
}

/// Moves a field of bits and clears the rest.
const UBFM: u32 = 0x5300_0000;

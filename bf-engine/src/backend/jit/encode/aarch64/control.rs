//! Jumps and padding.

use super::{Assembler, Field, Gpr, Label, Size, fits_signed};

/// A test of the flags. `Below` and `Above` are unsigned, `Less` and `Greater` signed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Equal,
    NotEqual,
    /// Also a sum that carried.
    AboveOrEqual,
    Below,
    Sign,
    NoSign,
    Overflow,
    NoOverflow,
    Above,
    BelowOrEqual,
    GreaterOrEqual,
    Less,
    Greater,
    LessOrEqual,
}

impl Condition {
    /// In the order of their numbers, in which each is next to its opposite.
    #[rustfmt::skip]
    pub(super) const ALL: [Self; 14] = [
        Self::Equal, Self::NotEqual, Self::AboveOrEqual, Self::Below, Self::Sign, Self::NoSign,
        Self::Overflow, Self::NoOverflow, Self::Above, Self::BelowOrEqual,
        Self::GreaterOrEqual, Self::Less, Self::Greater, Self::LessOrEqual,
    ];

    pub fn inverted(self) -> Self {
        Self::ALL[self as usize ^ 1]
    }
}

/// What a conditional jump tests.
#[derive(Clone, Copy, Debug)]
pub enum Test {
    Flags(Condition),
    Zero(Size, Gpr),
    NonZero(Size, Gpr),
    BitClear(Gpr, u8),
    BitSet(Gpr, u8),
}

impl Test {
    pub fn inverted(self) -> Self {
        match self {
            Self::Flags(condition) => Self::Flags(condition.inverted()),
            Self::Zero(size, register) => Self::NonZero(size, register),
            Self::NonZero(size, register) => Self::Zero(size, register),
            Self::BitClear(register, bit) => Self::BitSet(register, bit),
            Self::BitSet(register, bit) => Self::BitClear(register, bit),
        }
    }

    /// Its jump with a distance of zero, and the bits that it has for the distance.
    fn encode(self) -> (u32, u8) {
        let of_bit = |bit: u8| (bit as u32 >> 5) << 31 | (bit as u32 & 31) << 19;
        match self {
            Self::Flags(condition) => (0x5400_0000 | condition as u32, 19),
            Self::Zero(size, register) => (size.flag() | 0x3400_0000 | register.0 as u32, 19),
            Self::NonZero(size, register) => (size.flag() | 0x3500_0000 | register.0 as u32, 19),
            Self::BitClear(register, bit) => (of_bit(bit) | 0x3600_0000 | register.0 as u32, 14),
            Self::BitSet(register, bit) => (of_bit(bit) | 0x3700_0000 | register.0 as u32, 14),
        }
    }
}

/// How far forward a conditional jump can go. Backward, the distance is known and decides.
#[derive(Clone, Copy, Debug)]
pub enum Jumps {
    /// A megabyte in one instruction, or 32 kilobytes on a bit.
    Near,
    /// 128 megabytes, by skipping a plain jump.
    Far,
}

impl Assembler {
    /// `b to`
    pub fn jump(&mut self, to: Label) {
        self.buffer.refer(to, Field::Words { bits: 26, shift: 0 });
        self.word(0x1400_0000);
    }

    /// The word of a `b` that goes `bytes` from its own start, if it reaches.
    pub fn jump_by(bytes: i64) -> Option<u32> {
        let words = bytes / 4;
        (bytes % 4 == 0 && fits_signed(words, 26))
            .then_some(0x1400_0000 | words as u32 & 0x03ff_ffff)
    }

    /// `b.cond`, `cbz`, `cbnz`, `tbz` or `tbnz`
    pub fn jump_if(&mut self, test: Test, to: Label) {
        self.buffer.require(!matches!(
            test,
            Test::BitClear(_, 64..) | Test::BitSet(_, 64..)
        ));
        let (word, bits) = test.encode();
        let near = match self.buffer.place(to) {
            Some(place) => fits_signed((place as i64 - self.buffer.offset() as i64) / 4, bits),
            None => matches!(self.jumps, Jumps::Near),
        };
        if near {
            self.buffer.refer(to, Field::Words { bits, shift: 5 });
            self.word(word);
        } else {
            const PAST_THE_NEXT: u32 = 2 << 5;
            self.word(test.inverted().encode().0 | PAST_THE_NEXT);
            self.jump(to);
        }
    }

    /// `br to`
    pub fn jump_indirect(&mut self, to: Gpr) {
        self.instruction(0xd61f_0000, 0, to.0, 0);
    }

    pub fn ret(&mut self) {
        self.word(0xd65f_03c0);
    }

    /// `adr to, label`, within a megabyte.
    pub fn address_of(&mut self, to: Gpr, label: Label) {
        self.buffer
            .refer(label, Field::Words { bits: 19, shift: 5 });
        self.word(0x1000_0000 | to.0 as u32);
    }

    /// Pads the code with `nop`s to a multiple of `bytes`.
    pub fn align(&mut self, bytes: u32) {
        let end = self.buffer.offset().next_multiple_of(bytes);
        while self.buffer.offset() < end {
            self.word(0xd503_201f);
        }
    }
}

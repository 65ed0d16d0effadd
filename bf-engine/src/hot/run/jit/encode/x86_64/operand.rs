//! Registers and addresses.

use super::{Rm, Width};

/// A general-purpose register, at any width.
#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gpr {
    Rax, Rcx, Rdx, Rbx, Rsp, Rbp, Rsi, Rdi, R8, R9, R10, R11, R12, R13, R14, R15,
}

impl Gpr {
    /// `[self + displacement]`
    #[inline(always)]
    pub fn at(self, displacement: i32) -> Address {
        Address {
            base: self,
            index: None,
            displacement,
        }
    }

    /// `[self + index * scale + displacement]`, where the scale is the bytes of a [`Width`].
    pub fn indexed(self, index: Self, scale: Width, displacement: i32) -> Address {
        assert!(!matches!(index, Self::Rsp), "`rsp` cannot be an index");
        Address {
            base: self,
            index: Some((index, scale)),
            displacement,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address {
    pub base: Gpr,
    pub index: Option<(Gpr, Width)>,
    pub displacement: i32,
}

/// A register or memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RegMem {
    Register(Gpr),
    Memory(Address),
}

impl RegMem {
    #[inline(always)]
    pub(super) fn rm(self) -> Rm {
        match self {
            Self::Register(register) => Rm::Register(register as u8),
            Self::Memory(address) => Rm::Memory(address),
        }
    }
}

impl From<Gpr> for RegMem {
    #[inline(always)]
    fn from(register: Gpr) -> Self {
        Self::Register(register)
    }
}

impl From<Address> for RegMem {
    #[inline(always)]
    fn from(address: Address) -> Self {
        Self::Memory(address)
    }
}

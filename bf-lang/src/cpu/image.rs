//! What the CPU finds in memory when it starts.

use std::collections::HashMap;

use bf_engine::code::{Exit, Origin};
use bf_engine::source::Span;

use super::mnemonic::Mnemonic;

/// The number of words that an address can name.
pub const MEMORY_WORDS: usize = 1 << 16;

/// The tags below this one mark data, which does nothing when it is executed.
pub const DATA_TAGS: u8 = 8;

/// A word of memory that some instructions use without naming it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Register {
    /// `e0`
    Result,
    /// `e1`, in which a trap leaves the first operand.
    Left,
    /// `e2`, for the second.
    Right,
    /// `et`, which goes from one limb of a large number to the next.
    Carry,
    /// `cr`
    Verdict,
}

/// How much of memory and of the stack a program is likely to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Footprint {
    /// Little beyond its own words, whatever its instructions could reach.
    #[default]
    Small,
    Unknown,
}

/// One of the two operands of an instruction word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// The value itself.
    Immediate(u16),
    /// The word at this address.
    Direct(u16),
}

impl Field {
    /// A field that the instruction does not use.
    pub const UNUSED: Self = Self::Immediate(0);

    /// What the instruction word holds.
    pub fn bits(self) -> u16 {
        match self {
            Self::Immediate(bits) | Self::Direct(bits) => bits,
        }
    }
}

/// An instruction whose operands are known. The CPU starts with `near` and keeps `far` for later.
#[derive(Clone, Copy, Debug)]
pub struct Instruction {
    pub mnemonic: Mnemonic,
    pub near: Field,
    pub far: Field,
}

/// One word of memory.
#[derive(Clone, Copy, Debug)]
pub enum Word {
    Data { tag: u8, value: u32 },
    Instruction(Instruction),
}

/// An assembled program.
#[derive(Debug)]
pub struct Image {
    /// Memory from address 0. The rest of it is 0.
    pub words: Vec<Word>,
    /// The user's own text behind each word, where there is any.
    pub places: Vec<Option<Span>>,
    /// For each word, how many words its routine has pushed and not yet popped.
    pub pushed: Vec<u32>,
    /// The instructions that end the program with a fault, in the order of their addresses.
    pub exits: Vec<Exit>,
    /// The address of the first word to run.
    pub start: u16,
    /// The hexadecimal digits that a field needs.
    pub field_digits: usize,
    /// The address of each [`Register`].
    pub registers: [u16; 5],
    /// The address that each checked instruction calls when it traps.
    pub handlers: HashMap<Mnemonic, u16>,
    pub footprint: Footprint,
}

impl Image {
    /// The instructions, in order.
    pub fn instructions(&self) -> impl Iterator<Item = Instruction> {
        self.words.iter().filter_map(|word| match word {
            Word::Instruction(instruction) => Some(*instruction),
            Word::Data { .. } => None,
        })
    }

    /// The user's own text behind the word at `address`.
    pub fn place(&self, address: u32) -> Option<Span> {
        *self.places.get(address as usize)?
    }

    /// The word at `address`, if it is a `call` or may trap.
    pub fn call_at(&self, address: u32) -> Option<Instruction> {
        match *self.words.get(address as usize)? {
            Word::Instruction(call) if call.mnemonic == Mnemonic::Call => Some(call),
            Word::Instruction(trap) if trap.mnemonic.is_checked() => Some(trap),
            _ => None,
        }
    }

    pub fn address_of(&self, register: Register) -> u16 {
        self.registers[register as usize]
    }

    pub(super) fn pushed_at(&self, address: u32) -> u32 {
        self.pushed.get(address as usize).copied().unwrap_or(0)
    }

    pub(super) fn origin(&self, address: u32) -> Origin {
        let pushed = self.pushed_at(address);
        (self.place(address)).map_or(Origin::Library { pushed }, Origin::User)
    }
}

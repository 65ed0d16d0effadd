//! Where everything lies on the tape.
//!
//! From cell 0 on, the tape is cut into units of 11 cells. Each has two cells of the bus, and nine
//! that hold a word of memory, a word of the stack, or one digit of each of the CPU's registers:
//!
//! ```text
//! unit 0      units 1 to 8   unit 9     unit 10    unit 11    unit 12
//! the tag     the digits     overflow   memory 0   stack 0    memory 1   …
//! ```
//!
//! The control cells lie before cell 0, so the program starts some way left of it. A program that
//! has no stack has no units for one.

use crate::kit::{Abacus, Cell, Row};

/// The cells in a unit.
pub const UNIT: i64 = 11;
/// The hexadecimal digits in a word.
pub const WORD_DIGITS: usize = 8;
/// The hexadecimal digits in an address.
pub const ADDRESS_DIGITS: usize = 4;
/// The hexadecimal digits in a limb of a large number.
pub const LIMB_DIGITS: usize = 7;
/// The unit of the word that the bus has reached. At home, that is the word at address 0.
pub const WORD_UNIT: i64 = 10;

/// The registers. Column 0 is in unit 1.
pub const REGISTERS: Abacus = Abacus {
    origin: Cell(UNIT + 2),
    stride: UNIT,
    columns: WORD_DIGITS as i64,
    base: 16,
};
/// The accumulator is the bus's first lane, so it needs no loading before it travels.
pub const ACCUMULATOR: Row = Row(-2);
/// The other side of a sum or a product. Empty between instructions.
pub const OPERAND: Row = Row(3);
/// The address to write to.
pub const TARGET: Row = Row(4);
/// The address of the current instruction.
pub const IP: Row = Row(5);
/// The number of words on the stack. Its top digit never carries, and so counts up to 255.
pub const SP: Row = Row(6);
/// A remainder, or a second pointer. Empty between instructions.
pub const WORK: Row = Row(7);
/// A multiplicand or a divisor. Empty between instructions.
pub const SAVED: Row = Row(8);

/// The accumulator's tag.
pub const TAG: Cell = data_lane(0);
/// Scratch for the ALU.
pub const COUNT: Cell = Cell(-1);
/// The result of a test.
pub const FLAG: Cell = Cell(-2);
/// Three more scratch cells.
pub const SPARE: [Cell; 3] = [Cell(-3), Cell(-4), Cell(-5)];
/// How many words the next fetch moves on.
pub const STRIDE: Cell = Cell(-6);
/// 1 until `end`.
pub const RUNNING: Cell = Cell(-7);
/// The state that follows this one.
pub const NEXT: Cell = Cell(-8);
/// The opcode or state being decoded.
pub const SELECTOR: Cell = Cell(-9);
/// Scratch for the decoder.
pub const PENDING: Cell = Cell(-10);
/// 1 if there is a lap of the ring to make.
pub const BUSY: Cell = Cell(-11);
/// The operand's tag, which only a checked instruction keeps.
pub const OPERAND_TAG: Cell = Cell(-12);
/// The line of the ring's first signal. The others follow it leftward.
pub const FIRST_LINE: Cell = Cell(-13);

/// The sum of what the current instruction has done. Only a reader of the tape needs it.
pub const PROGRESS: Cell = Cell(REGISTERS.origin.0 + ADDRESS_DIGITS as i64 * UNIT + SP.0);

/// A change to the instruction pointer or the stack pointer, as a bit of [`PROGRESS`].
#[derive(Clone, Copy, Debug)]
pub enum Progress {
    Jump = 1,
    Push = 2,
    Pop = 4,
}

/// One digit of the address of the last instruction that jumped, above those of [`IP`].
pub fn last_jump(column: usize) -> Cell {
    digit(IP, ADDRESS_DIGITS + column)
}

/// One digit of the address of the current instruction's handler, above those of [`TARGET`].
pub fn handler(column: usize) -> Cell {
    digit(TARGET, ADDRESS_DIGITS + column)
}

/// The bus's cell for a word in transit, in `unit`.
pub const fn data_lane(unit: i64) -> Cell {
    Cell(unit * UNIT)
}

/// The bus's cell for an address or a trail, in `unit`.
pub const fn address_lane(unit: i64) -> Cell {
    Cell(unit * UNIT + 1)
}

/// Part of the word in `unit`: 0 is its tag, and its digits follow from the lowest.
pub const fn stored(unit: i64, part: i64) -> Cell {
    Cell(unit * UNIT + 2 + part)
}

/// One digit of a register.
pub fn digit(row: Row, column: usize) -> Cell {
    REGISTERS.at(row, column as i64)
}

/// Digit `column` of `value`.
pub fn digit_of(value: u32, column: usize) -> i64 {
    (value >> (4 * column) & 15).into()
}

/// Whether memory shares the tape with a stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tracks {
    Memory,
    MemoryAndStack,
}

impl Tracks {
    /// The units from one address to the next.
    pub fn pitch(self) -> i64 {
        match self {
            Self::Memory => 1,
            Self::MemoryAndStack => 2,
        }
    }
}

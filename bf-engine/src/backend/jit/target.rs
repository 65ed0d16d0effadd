//! The instructions that an architecture must encode.

use super::encode::{Label, Width};
use crate::Cells;
use crate::optimize::ir::Offset;

/// What the code returns at its end. At a pause it returns the node's index.
pub const FINISHED: u32 = u32::MAX;

/// What the code loads on entry and stores when it returns.
#[repr(C)]
pub struct Registers {
    pub head: *mut u8,
    pub fuel: i64,
}

/// A 64-bit register. Above a cell's width its bits mean nothing until [`Target::truncate`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register(pub u8);

#[derive(Clone, Copy, Debug)]
pub enum Source {
    Register(Register),
    Constant(u32),
}

/// Something to test.
#[derive(Clone, Copy, Debug)]
pub enum Tested {
    Register(Register),
    Cell(Offset),
}

/// When to jump. Only a cell's width is compared.
#[derive(Clone, Copy, Debug)]
pub enum When {
    Is(u32),
    IsNot(u32),
}

/// `to = to ∘ from`, on all 64 bits.
#[derive(Clone, Copy, Debug)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Min,
    /// Of truncated values. Division by zero gives zero.
    Divide,
}

/// One round of a vector scan.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    /// Where its 64 bytes start, in bytes from the head.
    pub start: i32,
    /// A bit for the first byte of each cell that the scan tests.
    pub lanes: u64,
    pub direction: Direction,
}

#[derive(Clone, Copy, Debug)]
pub enum Direction {
    /// The tested cell is the window's first.
    Right,
    /// The tested cell is the window's last.
    Left,
}

/// The operand that one cell is.
pub fn width_of(cells: Cells) -> Width {
    match cells {
        Cells::U8 => Width::Bits8,
        Cells::U16 => Width::Bits16,
        Cells::U32 => Width::Bits32,
    }
}

/// Four bytes of cells that each hold `value`.
pub fn repeated(value: u32, cells: Cells) -> u32 {
    value * (u32::MAX / cells.max())
}

/// An assembler that has emitted, at offset 0, a function of `(&mut Registers, entry)`.
pub trait Target {
    /// How many registers the code may name.
    const REGISTERS: u8;

    fn offset(&self) -> u32;
    fn label(&mut self) -> Label;
    fn bind(&mut self, label: Label);
    /// The code, unless an operand or a jump is out of range.
    fn finish(self) -> Option<Vec<u8>>;

    fn jump(&mut self, to: Label);
    fn jump_if(&mut self, tested: Tested, when: When, to: Label);
    /// Takes `steps` from the fuel, and jumps to `spent`, if given, when it is then negative.
    fn charge(&mut self, steps: u32, spent: Option<Label>);
    /// Returns `code` to the engine.
    fn leave(&mut self, code: u32);

    fn move_head(&mut self, distance: Offset);
    /// The value is truncated.
    fn load(&mut self, to: Register, cell: Offset);
    fn store(&mut self, cell: Offset, from: Source);
    fn add_to_cell(&mut self, cell: Offset, from: Source);
    fn subtract_from_cell(&mut self, cell: Offset, from: Register);

    /// A constant is truncated.
    fn set(&mut self, to: Register, from: Source);
    fn add_constant(&mut self, to: Register, value: u32);
    fn scale(&mut self, to: Register, from: Register, factor: u32);
    fn compute(&mut self, to: Register, arithmetic: Arithmetic, from: Register);
    fn truncate(&mut self, register: Register);

    /// Gets ready for rounds of [`Self::search`] that look for `until`.
    fn prepare_search(&mut self, until: u32);
    /// Moves the head so that the tested cell is the nearest that matches, or jumps to `miss`.
    fn search(&mut self, window: Window, miss: Label);
}

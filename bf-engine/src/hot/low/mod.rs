//! Low-level code: what hot code is compiled to, and what the JIT and its interpreter both run.
//!
//! The code is straight [`Line`]s of instructions. All its jumps are exits, and an exit returns to
//! the engine until it is *linked* to an [`Address`]. Steps are charged by instructions, so every
//! back end counts the same.
//!
//! Between instructions the head lies in a *window*. An instruction that moves it tests that, and
//! takes an exit that is never linked if it no longer does. So code can touch no cell that is farther
//! from the window than the reach that the verifier found.

mod round_trip;
mod sweep;

use std::rc::Rc;

use crate::Cells;
use crate::optimize::ir::{Offset, Op, Place, Temps};

pub use round_trip::{Mark, Outside, RoundTrip, Spot, Turns};
pub use sweep::{Check, Rule, Sweep, Write};

/// Instructions with one entrance, as the compiler hands them to the verifier.
pub struct Line {
    pub instructions: Vec<Instruction>,
    /// Its exits are numbered in order from this one.
    pub first_exit: ExitId,
    /// What is set at its entrance.
    pub given: Defined,
    /// For each exit, what the engine uses when it takes over there.
    pub needs: Vec<Defined>,
}

/// Some registers and marks, a bit for each, and some temps in memory.
#[derive(Clone, Copy, Debug)]
pub struct Defined {
    pub registers: u16,
    pub marks: u8,
    pub temps: Temps,
}

impl Defined {
    pub const NONE: Self = Self {
        registers: 0,
        marks: 0,
        temps: Temps::NONE,
    };

    #[inline(always)]
    pub fn covers(self, other: Self) -> bool {
        other.registers & !self.registers == 0
            && other.marks & !self.marks == 0
            && other.temps.0 & !self.temps.0 == 0
    }
}

/// A 64-bit register. Above a cell's width its bits mean nothing until it is truncated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register(pub u8);

impl Register {
    /// How many there are. They fit in the registers of every back end.
    pub const COUNT: u8 = 9;
}

/// The number of a way out of a line. Each has one instruction that takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExitId(pub u32);

/// The index of an instruction among all those of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address(pub u32);

#[derive(Clone, Copy, Debug)]
pub enum Source {
    Register(Register),
    /// At most a cell's largest value.
    Constant(u32),
}

#[derive(Clone, Copy, Debug)]
pub enum Tested {
    Register(Register),
    Memory(Place),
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

/// A register's value times a number.
#[derive(Clone, Copy, Debug)]
pub struct Scaled(pub Register, pub u32);

#[derive(Clone, Debug)]
pub enum Instruction {
    /// The value is truncated.
    Load(Register, Place),
    Store(Place, Source),
    AddTo(Place, Source),
    SubtractFrom(Place, Register),
    Set(Register, u32),
    /// `to = scaled + number`
    Linear(Register, Scaled, u32),
    /// `to = register + scaled`
    Sum(Register, Register, Scaled),
    Compute(Register, Arithmetic, Register),
    Truncate(Register),

    Branch(Tested, When, ExitId),
    Jump(ExitId),
    /// Moves the head, and exits if it has left the window.
    Move(Offset, ExitId),
    /// Takes steps from the fuel, and exits if that is then negative.
    Charge(u32, ExitId),

    /// Takes a byte from the frame. With none there it exits, or does nothing once input has ended.
    Read(Register, ExitId),
    /// Gives the low byte to the frame, or exits if that has no room.
    Write(Register, ExitId),
    /// Exits unless the frame says that nobody watches.
    Show(ExitId),
    /// Exits, for an effect that only the engine can do.
    Pause(ExitId),

    /// Overwrites every register. If the spot lies ahead, the head starts there, at no charge. If the
    /// match lies outside the window, it charges nothing and exits with the head on the way there, and
    /// outside too.
    Search(Search, Option<Spot>, ExitId),
    /// Repeats the sweep while its checks hold, and exits if the head leaves the window.
    Sweep(Rc<Sweep>, ExitId),
    /// Notes where the head is.
    Mark(Mark),
    /// Overwrites every register.
    RoundTrip(Rc<RoundTrip>),
}

/// The most that a vector instruction can touch beside the cells that it is for.
const VECTOR_BYTES: i64 = 64;

/// Moves the head by `stride` until `cell` holds `until`.
#[derive(Clone, Copy, Debug)]
pub struct Search {
    pub cell: Offset,
    pub stride: Offset,
    pub until: u32,
    /// How many cells are tested one by one at first, at no charge.
    pub singles: u8,
    /// The least charge for each stretch that it passes, or each longer hop. It is a power of two.
    pub miss: u8,
}

impl Search {
    /// A longer stride gets no cells tested ahead, which would need too much tape around the window.
    pub const NEAR: u32 = 1 << 13;
    /// The bytes of tape that a processor fetches together.
    pub const STRETCH: u64 = 256;
    /// What that costs on a short tape.
    pub const LEAST_MISS: u8 = 4;

    pub fn new(cell: Offset, stride: Offset, until: u32) -> Self {
        Self {
            cell,
            stride,
            until,
            singles: 0,
            miss: Self::LEAST_MISS,
        }
    }

    /// The operation that it does.
    pub fn scan(self) -> Op {
        let Self {
            cell,
            stride,
            until,
            ..
        } = self;
        Op::Scan {
            cell,
            stride,
            until,
        }
    }

    /// How many cells a back end may test one by one before it looks at the window.
    pub fn chunk(self) -> u8 {
        match self.stride.unsigned_abs() {
            ..=Self::NEAR => 8,
            _ => 1,
        }
    }

    /// Whether 64 bytes hold enough of its cells for vector instructions to pay.
    pub fn is_dense(self, cells: Cells) -> bool {
        self.stride_bytes(cells) <= 8
    }

    /// The charge is the bytes that the head moves after the singles, shifted right by this.
    pub fn shift(self, cells: Cells) -> u8 {
        let bytes = self.stride_bytes(cells);
        let testing = (bytes.ilog2() + 1).max(4);
        let fetching = bytes.max(Self::STRETCH).ilog2() - self.miss.ilog2();
        // Wide strides crowd into few places of the cache. The widest cost 16 to 32 steps a hop.
        let crowding = bytes.max(16 * Self::STRETCH).ilog2() - 4;
        testing.min(fetching).min(crowding) as u8
    }

    fn stride_bytes(self, cells: Cells) -> u64 {
        u64::from(self.stride.unsigned_abs()) * cells.bytes() as u64
    }

    /// How far from the head it can touch the tape, in cells.
    pub fn reach(self) -> i64 {
        let hops = i64::from(self.singles) + i64::from(self.chunk());
        i64::from(self.cell).abs() + hops * i64::from(self.stride).abs() + VECTOR_BYTES
    }
}

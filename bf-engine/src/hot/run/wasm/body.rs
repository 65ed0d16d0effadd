//! The body of a function as it is written: its locals, its open blocks, and its ways to memory.

use wasm_encoder::{BlockType, BranchHint, Function, InstructionSink, MemArg, ValType};

use super::shared::{self, Word};
use crate::Cells;
use crate::hot::low::{ExitId, Register, Spot};
use crate::optimize::ir::{Offset, Place};

/// The types of the first four locals.
pub const PARAMETERS: [ValType; 4] = [ValType::I32, ValType::I32, ValType::I32, ValType::I64];
/// The address of the frame.
pub const FRAME: u32 = 0;
/// The number of the tree to go to.
pub const TREE: u32 = 1;
/// The address of the head's cell less the code's reach, since no offset may be negative.
pub const HEAD: u32 = 2;
pub const FUEL: u32 = 3;
/// The ends of the window, as values of [`HEAD`].
pub const LOW: u32 = 4;
pub const HIGH: u32 = 5;
/// These two hold a value within one low-level instruction.
pub const START: u32 = 6;
pub const SCRATCH: u32 = 7;

pub fn local(Register(number): Register) -> u32 {
    SCRATCH + 1 + u32::from(number)
}

/// An access at `offset` from an address, with no promise of alignment.
pub fn at(offset: usize) -> MemArg {
    MemArg {
        offset: offset as u64,
        align: 0,
        memory_index: 0,
    }
}

/// A block or a loop that is open, as the number of those around it.
#[derive(Clone, Copy)]
pub struct Label(u32);

/// The outermost block, which takes the number of an exit.
const LEAVE: Label = Label(0);

pub struct Body {
    pub function: Function,
    /// The tests that seldom hold, so that the runtime puts their code out of the way.
    pub hints: Vec<BranchHint>,
    pub cells: Cells,
    /// A bit for each register that is set. An exit hands over those of them that are `wanted`.
    pub registers: u16,
    pub wanted: u16,
    /// In bytes.
    reach: i32,
    depth: u32,
}

impl Body {
    /// Starts a function with [`PARAMETERS`] that touches no cell farther than `reach` bytes.
    pub fn new(cells: Cells, reach: i32) -> Self {
        let words = SCRATCH + 1 - LOW;
        let locals = [
            (words, ValType::I32),
            (Register::COUNT.into(), ValType::I64),
        ];
        let mut body = Self {
            function: Function::new(locals),
            hints: Vec::new(),
            cells,
            registers: 0,
            wanted: 0,
            reach,
            depth: 1,
        };
        for (end, local) in [(Word::Low, LOW), (Word::High, HIGH)] {
            body.word(end);
            body.word(Word::Origin).i32_add().local_set(local);
        }
        body.code().block(BlockType::Result(ValType::I32));
        body
    }

    /// Ends the function with the code that every exit shares.
    pub fn finish(&mut self) {
        self.code().unreachable().end();
        self.store_head(shared::word(Word::Head));
        let mut code = self.code();
        code.local_get(FRAME).local_get(FUEL);
        code.i64_store(at(shared::FUEL)).end();
    }

    pub fn code(&mut self) -> InstructionSink<'_> {
        self.function.instructions()
    }

    /// Opens a block. A jump to it goes to its end.
    pub fn block(&mut self) -> Label {
        self.code().block(BlockType::Empty);
        self.opened()
    }

    /// Opens a loop. A jump to it goes to its start.
    pub fn repeat(&mut self) -> Label {
        self.code().loop_(BlockType::Empty);
        self.opened()
    }

    /// Opens a block that runs if the number on the stack is not zero.
    pub fn when(&mut self) {
        self.code().if_(BlockType::Empty);
        self.opened();
    }

    fn opened(&mut self) -> Label {
        self.depth += 1;
        Label(self.depth - 1)
    }

    pub fn end(&mut self) {
        self.code().end();
        self.depth -= 1;
    }

    /// What a jump from here calls `label`.
    pub fn distance(&self, Label(depth): Label) -> u32 {
        self.depth - 1 - depth
    }

    pub fn jump(&mut self, label: Label) {
        let distance = self.distance(label);
        self.code().br(distance);
    }

    pub fn jump_if(&mut self, label: Label) {
        let distance = self.distance(label);
        self.code().br_if(distance);
    }

    /// Returns `exit` to the engine.
    pub fn exit(&mut self, exit: ExitId) {
        let set = self.registers & self.wanted;
        for register in (0..Register::COUNT).filter(|number| set >> number & 1 != 0) {
            let (register, mut code) = (Register(register), self.code());
            code.local_get(FRAME).local_get(local(register));
            code.i64_store(at(shared::register(register)));
        }
        self.code().i32_const(exit.0 as i32);
        self.jump(LEAVE);
    }

    /// Likewise, if the number on the stack is not zero.
    pub fn exit_if(&mut self, exit: ExitId) {
        self.hints.push(BranchHint {
            branch_func_offset: self.function.byte_len() as u32,
            branch_hint_value: 0,
        });
        self.when();
        self.exit(exit);
        self.end();
    }

    /// Pushes whether a move in the direction of `distance` has taken the head out of the window.
    pub fn is_outside(&mut self, distance: Offset) -> InstructionSink<'_> {
        let mut code = self.code();
        match distance {
            ..0 => code.local_get(HEAD).local_get(LOW).i32_lt_s(),
            _ => code.local_get(HEAD).local_get(HIGH).i32_gt_s(),
        };
        code
    }

    pub fn exit_if_outside(&mut self, distance: Offset, exit: ExitId) {
        self.is_outside(distance);
        self.exit_if(exit);
    }

    pub fn bytes(&self, cells: Offset) -> i32 {
        cells * self.cells.bytes() as i32
    }

    pub fn move_head(&mut self, distance: Offset) {
        let (bytes, mut code) = (self.bytes(distance), self.code());
        code.local_get(HEAD).i32_const(bytes);
        code.i32_add().local_set(HEAD);
    }

    pub fn charge(&mut self, steps: u32) {
        let mut code = self.code();
        code.local_get(FUEL).i64_const(steps.into());
        code.i64_sub().local_set(FUEL);
    }

    /// Pushes a word of the frame.
    pub fn word(&mut self, word: Word) -> InstructionSink<'_> {
        let mut code = self.code();
        code.local_get(FRAME).i32_load(at(shared::word(word)));
        code
    }

    /// Stores the head's position at `field` of the frame.
    pub fn store_head(&mut self, field: usize) {
        self.code().local_get(FRAME).local_get(HEAD);
        self.word(Word::Origin).i32_sub().i32_store(at(field));
    }

    /// Pushes what [`HEAD`] would be at `spot`.
    pub fn spot(&mut self, Spot(mark, cell): Spot) -> InstructionSink<'_> {
        let bytes = self.bytes(cell);
        (self.code().local_get(FRAME)).i32_load(at(shared::mark(mark)));
        let mut code = self.word(Word::Origin);
        code.i32_add().i32_const(bytes).i32_add();
        code
    }

    /// The access to `cell`, from an address such as [`HEAD`].
    pub fn cell(&self, cell: Offset) -> MemArg {
        at((self.reach + self.bytes(cell)) as usize)
    }

    /// Pushes an address, and gives the access from there to `place`.
    pub fn address(&mut self, place: Place) -> MemArg {
        let (base, access) = match place {
            Place::Cell(cell) => (HEAD, self.cell(cell)),
            Place::Temp(temp) => (FRAME, at(shared::temp(temp))),
        };
        self.code().local_get(base);
        access
    }

    /// Pushes `place` as an `i32`.
    pub fn get(&mut self, place: Place) -> InstructionSink<'_> {
        let access = self.address(place);
        self.load(access)
    }

    /// Replaces the address on the stack by a cell's width of memory, as an `i32`.
    pub fn load(&mut self, access: MemArg) -> InstructionSink<'_> {
        let (cells, mut code) = (self.cells, self.code());
        match cells {
            Cells::U8 => code.i32_load8_u(access),
            Cells::U16 => code.i32_load16_u(access),
            Cells::U32 => code.i32_load(access),
        };
        code
    }

    /// Stores a cell's width of the `i32` on the stack, at the address under it.
    pub fn store(&mut self, access: MemArg) {
        match self.cells {
            Cells::U8 => self.code().i32_store8(access),
            Cells::U16 => self.code().i32_store16(access),
            Cells::U32 => self.code().i32_store(access),
        };
    }

    /// Replaces the two vectors on the stack by one with all ones where their cells are equal.
    pub fn equal_lanes(&mut self) {
        match self.cells {
            Cells::U8 => self.code().i8x16_eq(),
            Cells::U16 => self.code().i16x8_eq(),
            Cells::U32 => self.code().i32x4_eq(),
        };
    }
}

//! The [`Frame`] as a module sees it: bytes whose layout is the same on every host.

use crate::hot::low::{Mark, Register};
use crate::hot::run::frame::{BLOCK, Frame};
use crate::optimize::ir::Temp;

/// A field of 32 bits. Positions count bytes from the start of the tape, as in a [`Frame`].
#[derive(Clone, Copy)]
pub enum Word {
    Head,
    Low,
    High,
    InputStart,
    InputEnd,
    InputEnded,
    OutputStart,
    OutputEnd,
    Watched,
    /// What turns a position into a value of the local `HEAD`. The module sets it.
    Origin,
}

pub const FUEL: usize = 0;
const REGISTERS: usize = FUEL + 8;
const WORDS: usize = REGISTERS + 8 * Register::COUNT as usize;
const MARKS: usize = word(Word::Origin) + 4;
const TEMPS: usize = MARKS + 4 * Mark::COUNT as usize;
pub const INPUT: usize = TEMPS + 4 * Temp::COUNT as usize;
pub const OUTPUT: usize = INPUT + BLOCK;

pub const fn word(word: Word) -> usize {
    WORDS + 4 * word as usize
}

pub fn register(Register(number): Register) -> usize {
    REGISTERS + 8 * number as usize
}

pub fn mark(Mark(number): Mark) -> usize {
    MARKS + 4 * number as usize
}

pub fn temp(Temp(number): Temp) -> usize {
    TEMPS + 4 * number as usize
}

pub struct Shared(Box<[u8; OUTPUT + BLOCK]>);

impl Shared {
    pub fn new() -> Self {
        Self(Box::new([0; OUTPUT + BLOCK]))
    }

    /// Lets `run` work on the bytes of `frame`, unless it gives `None`. No entry is given a register.
    pub fn lend<T>(
        &mut self,
        frame: &mut Frame,
        run: impl FnOnce(&mut [u8]) -> Option<T>,
    ) -> Option<T> {
        self.fill(frame);
        let result = run(&mut self.0[..])?;
        self.empty(frame);
        Some(result)
    }

    fn fill(&mut self, frame: &Frame) {
        self.put(FUEL, &frame.fuel.to_le_bytes());
        for (field, value) in [
            (Word::Head, frame.head),
            (Word::Low, frame.low),
            (Word::High, frame.high),
            (Word::InputStart, frame.input_start),
            (Word::InputEnd, frame.input_end),
            (Word::InputEnded, frame.input_ended.into()),
            (Word::OutputStart, frame.output_start),
            (Word::OutputEnd, frame.output_end),
            (Word::Watched, frame.watched.into()),
        ] {
            self.put(word(field), &(value as u32).to_le_bytes());
        }
        for (number, &position) in (0..).zip(&frame.marks) {
            self.put(mark(Mark(number)), &(position as u32).to_le_bytes());
        }
        for (number, value) in (0..).zip(frame.temps) {
            self.put(temp(Temp(number)), &value.to_le_bytes());
        }
        let unread = &frame.input[frame.input_start..frame.input_end];
        self.put(INPUT + frame.input_start, unread);
    }

    fn empty(&self, frame: &mut Frame) {
        // The head may have left the window, and gone before the start of the tape.
        let number = |at| i32::from_le_bytes(self.get(at)) as usize;
        frame.fuel = i64::from_le_bytes(self.get(FUEL));
        frame.head = number(word(Word::Head));
        frame.input_start = number(word(Word::InputStart));
        for (index, value) in (0..).zip(&mut frame.registers) {
            *value = u64::from_le_bytes(self.get(register(Register(index))));
        }
        for (index, position) in (0..).zip(&mut frame.marks) {
            *position = number(mark(Mark(index)));
        }
        for (index, value) in (0..).zip(&mut frame.temps) {
            *value = u32::from_le_bytes(self.get(temp(Temp(index))));
        }
        let written = frame.output_start..number(word(Word::OutputStart));
        frame.output_start = written.end;
        frame.output[written.clone()].copy_from_slice(&self.0[OUTPUT..][written]);
    }

    fn put(&mut self, at: usize, bytes: &[u8]) {
        self.0[at..][..bytes.len()].copy_from_slice(bytes);
    }

    fn get<const N: usize>(&self, at: usize) -> [u8; N] {
        *self.0[at..].first_chunk().expect("each field lies inside")
    }
}

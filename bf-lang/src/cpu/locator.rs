//! Reads the tape of a stopped CPU to find the user's line.

use bf_engine::code::Locator;
use bf_engine::source::Span;

use super::layout::{ADDRESS_DIGITS, IP, SP, Tracks, WORD_UNIT, digit, stored};
use super::{Image, Word};
use crate::bfasm::Mnemonic;
use crate::kit::Cell;

/// How far down the stack to look for a call that the user wrote.
const STACK_SEARCHED: usize = 256;

#[derive(Debug)]
pub struct Registers {
    pub image: Image,
    /// The cell on which the program starts.
    pub start: Cell,
}

impl Locator for Registers {
    fn locate(&self, tape: &dyn Fn(i64) -> u32) -> Option<Span> {
        let number = |cell_of: &dyn Fn(usize) -> Cell| {
            let digits = (0..ADDRESS_DIGITS).map(|column| tape(cell_of(column) - self.start));
            digits.rfold(0, |number, digit| 16 * number + digit as usize)
        };
        let stacked = |height: usize| {
            let unit = WORD_UNIT + 1 + Tracks::MemoryAndStack.pitch() * height as i64;
            number(&|column| stored(unit, 1 + column as i64))
        };
        let is_call = |&address: &usize| matches!(self.image.words.get(address), Some(Word::Instruction(word)) if word.mnemonic == Mnemonic::Call);
        let heights = (0..number(&|column| digit(SP, column))).rev();
        let calls = heights.take(STACK_SEARCHED).map(stacked).filter(is_call);
        // After a jump, the pointer names the word before the next.
        let current = number(&|column| digit(IP, column));
        let mut addresses = [current, current + 1].into_iter().chain(calls);
        addresses.find_map(|address| *self.image.places.get(address)?)
    }
}

//! Lays the program on the tape.

use super::Cpu;
use super::bus::{Reach, Route};
use super::image::Word;
use super::layout::{ADDRESS_DIGITS, UNIT, WORD_DIGITS, WORD_UNIT, digit_of, stored};
use crate::kit::Builder;

/// Past this many empty words, a counted loop is shorter than spelling out the way.
const LONG_GAP: usize = 100;

impl Cpu<'_> {
    /// Walks along memory, dropping a crumb beside each word, and follows the crumbs home.
    pub(super) fn load(&self, b: &mut Builder) {
        let route = Route::new(self.tracks, Reach::Near, ADDRESS_DIGITS);
        let crumb = route.last_crumb();
        let (unit, pitch) = (crumb.0 / UNIT, self.tracks.pitch() * UNIT);
        // The frame is put so that the crumb lies in the unit of the word being laid.
        let before_memory = crumb + (WORD_UNIT - unit) * UNIT - pitch;
        b.go(before_memory);
        b.assume(crumb);

        let mut laid = 0;
        for (address, &word) in self.image.words.iter().enumerate() {
            let (tag, value) = self.encode(word);
            if (tag, value) == (0, 0) {
                continue;
            }
            if address - laid > LONG_GAP {
                route.go_by(b, (address - laid) as u16);
                laid = address;
            }
            for _ in laid..=address {
                b.add(crumb + pitch, 1);
                b.assume(crumb);
            }
            laid = address + 1;
            b.add(stored(unit, 0), tag.into());
            for column in 0..WORD_DIGITS {
                b.add(stored(unit, 1 + column as i64), digit_of(value, column));
            }
        }
        route.go_home(b, &[]);
        b.assume(before_memory);
    }

    /// The tag and the value of a word.
    fn encode(&self, word: Word) -> (u8, u32) {
        match word {
            Word::Data { tag, value } => (tag, value),
            Word::Instruction(instruction) => (
                self.microcode.opcode(instruction),
                u32::from(instruction.far.bits()) << 16 | u32::from(instruction.near.bits()),
            ),
        }
    }
}

//! Reads the tape of a CPU from outside: its memory, its stack, and the user's line.

use std::iter;
use std::ops::Range;

use bf_engine::code::{Digits, Failure, FaultMap, Locator};
use bf_engine::source::Span;

use super::image::{Image, MEMORY_WORDS};
use super::layout::{
    ADDRESS_DIGITS, IP, PROGRESS, Progress, RUNNING, SP, Tracks, UNIT, WORD_DIGITS, WORD_UNIT,
    digit, last_jump, stored,
};
use crate::kit::Cell;

/// What must be known of one program's CPU to read its tape.
#[derive(Debug)]
pub struct Probe {
    image: Image,
    tracks: Tracks,
    /// The cell on which the program starts.
    start: Cell,
    /// The commands that move the digits from which a backtrace is read.
    unsettled: Vec<Range<usize>>,
    faults: FaultMap,
}

/// A CPU at one moment.
#[derive(Clone, Copy)]
pub struct Snapshot<'a> {
    probe: &'a Probe,
    cell: &'a dyn Fn(i64) -> u32,
}

/// What a word of memory holds at present.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Content {
    pub tag: u32,
    pub value: u32,
}

impl Probe {
    pub(super) fn new(
        image: Image,
        tracks: Tracks,
        start: Cell,
        unsettled: Vec<Range<usize>>,
    ) -> Self {
        let digits = |first: Cell, stride| Digits {
            first: first - start,
            stride,
        };
        let is_exit = |address| {
            let found = (image.exits).binary_search_by_key(&address, |exit| exit.address);
            found.is_ok()
        };
        let origins = (0..image.words.len() as u32)
            .filter(|&address| is_exit(address) || image.call_at(address).is_some())
            .map(|address| (address, image.origin(address)));
        let faults = FaultMap {
            address: digits(digit(IP, 0), UNIT),
            height: digits(digit(SP, 0), UNIT),
            stack: digits(stored(WORD_UNIT + 1, 1), 1),
            stack_stride: Tracks::MemoryAndStack.pitch() * UNIT,
            exits: image.exits.clone(),
            origins: origins.collect(),
        };
        Self {
            image,
            tracks,
            start,
            unsettled,
            faults,
        }
    }

    /// The CPU whose tape `cell` reads.
    pub fn snapshot<'a>(&'a self, cell: &'a dyn Fn(i64) -> u32) -> Snapshot<'a> {
        Snapshot { probe: self, cell }
    }

    pub fn image(&self) -> &Image {
        &self.image
    }
}

impl Locator for Probe {
    fn locate(&self, cell: &dyn Fn(i64) -> u32) -> Option<Span> {
        (self.snapshot(cell).backtrace()).find_map(|address| self.image.place(address))
    }

    fn can_locate_at(&self, command: usize) -> bool {
        !self.unsettled.iter().any(|range| range.contains(&command))
    }

    fn failure(&self, cell: &dyn Fn(i64) -> u32) -> Option<Failure> {
        self.faults.failure(cell)
    }

    fn fault_map(&self) -> Option<&FaultMap> {
        Some(&self.faults).filter(|faults| !faults.exits.is_empty())
    }
}

impl<'a> Snapshot<'a> {
    pub fn has_ended(self) -> bool {
        self.cell(RUNNING) == 0
    }

    /// The address of the instruction that is running, or about to.
    pub fn address(self) -> u32 {
        match self.has_made(Progress::Jump) {
            true => self.last_jump(),
            false => self.probe.faults.address.read(0, self.cell),
        }
    }

    /// The address of the last instruction that jumped.
    pub fn last_jump(self) -> u32 {
        self.number(ADDRESS_DIGITS, last_jump)
    }

    /// The word at the low 16 bits of `address`.
    pub fn word(self, address: u32) -> Content {
        let unit = WORD_UNIT + self.probe.tracks.pitch() * (address as usize % MEMORY_WORDS) as i64;
        Content {
            tag: self.cell(stored(unit, 0)),
            value: self.number(WORD_DIGITS, |column| stored(unit, 1 + column as i64)),
        }
    }

    /// The current instruction's address, then that of each call in progress, innermost first.
    pub fn backtrace(self) -> impl Iterator<Item = u32> + 'a {
        let height = (self.probe.faults.height.read(0, self.cell))
            .saturating_add(self.has_made(Progress::Pop).into())
            .saturating_sub(self.has_made(Progress::Push).into());
        let caller = move |&(address, height): &(u32, u32)| self.caller(address, height);
        iter::successors(Some((self.address(), height)), caller).map(|(address, _)| address)
    }

    /// The call that led to the instruction at `address`, and the height of the stack before it.
    fn caller(self, address: u32, height: u32) -> Option<(u32, u32)> {
        let Probe { image, faults, .. } = self.probe;
        let call_below = |height: u32| {
            let offset = i64::from(height) * faults.stack_stride;
            let call = faults.stack.read(offset, self.cell);
            image.call_at(call).map(|_| (call, height))
        };
        let expected = height.checked_sub(image.pushed_at(address) + 1)?;
        // Assembly that pushes in a loop defeats the count, and then any call's address will do.
        call_below(expected).or_else(|| (0..height).rev().find_map(call_below))
    }

    fn has_made(self, progress: Progress) -> bool {
        self.cell(PROGRESS) & progress as u32 != 0
    }

    fn cell(self, cell: Cell) -> u32 {
        (self.cell)(cell - self.probe.start)
    }

    fn number(self, digits: usize, cell_of: impl Fn(usize) -> Cell) -> u32 {
        let digits = (0..digits).map(|column| self.cell(cell_of(column)));
        digits.rfold(0, |number: u32, digit| (number << 4).wrapping_add(digit))
    }
}

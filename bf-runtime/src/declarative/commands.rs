//! The machine with one method for each command.
//!
//! None of them can fail, because a `?` for each command would take rustc minutes on a large
//! program. An error takes the tape away instead: every cell then reads as zero, so all loops end,
//! and the remaining commands do nothing.

use super::shape::Shape;
use crate::RunError;
use crate::cell::Cell;
use crate::context::View;
use crate::machine::{Machine, Part};
use crate::options::Options;
use crate::program::Host;

/// A machine whose window is the cell under the head.
pub struct Commands<'m, 'a, C, const SATURATES: bool, const COUNTS: bool>(Machine<'m, 'a, C, 1>);

impl<'a, C: Cell, const SATURATES: bool, const COUNTS: bool>
    Commands<'_, 'a, C, SATURATES, COUNTS>
{
    /// Runs `body` on a fresh machine.
    pub fn run(
        host: Host<'_>,
        options: &Options,
        body: for<'b> fn(Commands<'_, 'b, C, SATURATES, COUNTS>) -> View<'b, C>,
    ) -> Result<(), RunError> {
        Machine::lend(host, options, 0, |machine| {
            let mut commands = Commands(machine);
            let view = body(commands.stand_in());
            commands.resume(view);
            commands.claim();
            commands.0
        })
    }

    /// A machine that has this one's cells until `resume`. As a local variable, it can live in
    /// registers.
    #[inline]
    pub fn stand_in(&mut self) -> Commands<'_, 'a, C, SATURATES, COUNTS> {
        Commands(self.0.stand_in())
    }

    /// What a stand-in gives back.
    #[inline]
    pub fn into_view(self) -> View<'a, C> {
        let Machine { cells, index, .. } = self.0;
        View { cells, index }
    }

    /// Goes on where a stand-in ended.
    #[inline]
    pub fn resume(&mut self, view: View<'a, C>) {
        (self.0.cells, self.0.index) = (view.cells, view.index);
    }

    /// `>`, `count` times.
    #[inline]
    pub fn right(&mut self, count: usize) {
        self.0.index = self.0.index.wrapping_add(count);
    }

    /// `<`, `count` times.
    #[inline]
    pub fn left(&mut self, count: usize) {
        self.0.index = self.0.index.wrapping_sub(count);
    }

    /// `+`, `count` times.
    #[inline]
    pub fn add(&mut self, count: u32) {
        if let Some(cell) = self.cell() {
            *cell = C::new(if SATURATES {
                cell.value().saturating_add(count).min(C::MAX)
            } else {
                cell.value().wrapping_add(count)
            });
        }
    }

    /// `-`, `count` times.
    #[inline]
    pub fn subtract(&mut self, count: u32) {
        if let Some(cell) = self.cell() {
            *cell = C::new(if SATURATES {
                cell.value().saturating_sub(count)
            } else {
                cell.value().wrapping_sub(count)
            });
        }
    }

    /// `[` and `]`: whether the loop takes a turn.
    #[inline]
    pub(crate) fn turns(&mut self) -> bool {
        self.0.index < self.0.cells.len()
            && self.0.cells[self.0.index].value() != 0
            && (!COUNTS || self.0.step(1).is_ok())
    }

    /// How many turns of a loop of this `shape` its body is to do at once. None ends the loop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn turns_of(&mut self, shape: Shape) -> u32 {
        match shape {
            Shape::Plain => return self.turns() as u32,
            Shape::Transfer(factor) => return self.trip_count(factor),
            Shape::Clear => self.clear(),
            Shape::Scan(stride) => self.scan(stride),
        }
        0
    }

    /// The turns of a loop that takes `factor` of them for each unit in its cell.
    #[inline]
    pub(crate) fn trip_count(&self, factor: u32) -> u32 {
        if self.0.index < self.0.cells.len() {
            self.0.cells[self.0.index].value().wrapping_mul(factor) & C::MAX
        } else {
            0
        }
    }

    /// `[-]`
    #[inline]
    pub(crate) fn clear(&mut self) {
        if self.0.index < self.0.cells.len() {
            self.0.cells[self.0.index] = C::ZERO;
        }
    }

    /// `[>>]`
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn scan(&mut self, stride: i32) {
        if self.0.probe(0, stride, 0).is_none() {
            let _ = self.0.locally(|machine| machine.scan_far(0, stride, 0));
        }
    }

    /// `,`
    #[inline]
    pub fn read(&mut self) {
        if !self.0.read_buffered(0) {
            self.slowly(|machine| machine.read_slowly(0));
        }
    }

    /// `.`
    #[inline]
    pub fn write(&mut self) {
        if !self.0.write_buffered(0) {
            self.slowly(|machine| machine.write_slowly(0));
        }
    }

    /// `O`
    #[inline]
    pub(crate) fn write_hex(&mut self) {
        self.slowly(|machine| machine.write_hex(0));
    }

    /// `Q`
    #[inline]
    pub(crate) fn quit(&mut self) {
        self.slowly(|machine| machine.quit());
    }

    /// `S`
    #[inline]
    pub fn show(&mut self) {
        self.slowly(|machine| machine.show(0));
    }

    /// Runs `command` out of line, with room for the cell under the head.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn slowly(&mut self, command: Part<C, 1>) {
        let mut stand_in = self.stand_in();
        stand_in.claim_and(command);
        let view = stand_in.into_view();
        self.resume(view);
    }

    #[cold]
    #[inline(never)]
    fn claim_and(&mut self, command: Part<C, 1>) {
        self.claim();
        // After an error the tape is gone, which is all that the other commands need to know.
        let _ = command(&mut self.0);
    }

    /// The cell under the head, unless the run is over.
    #[inline]
    fn cell(&mut self) -> Option<&mut C> {
        self.claim();
        if self.0.index < self.0.cells.len() {
            Some(&mut self.0.cells[self.0.index])
        } else {
            None
        }
    }

    /// Makes room for the cell under the head, or ends the run.
    #[inline]
    fn claim(&mut self) {
        if self.0.index >= self.0.cells.len() {
            self.0
                .recall(|context, head| context.tape.cover(head..head + 1));
        }
    }
}

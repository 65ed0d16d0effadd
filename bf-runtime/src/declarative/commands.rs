//! The machine with one method for each command.
//!
//! None of them can fail, because a `?` for each command would take rustc minutes on a large
//! program. A fault takes the tape away instead: every cell then reads as zero, so all loops end,
//! and the remaining commands do nothing.

use crate::RunError;
use crate::cell::Cell;
use crate::machine::Machine;
use crate::options::Options;
use crate::program::Host;

/// A machine whose window is the cell under the head.
pub struct Commands<'m, 'a, C, const SATURATES: bool, const COUNTS: bool>(Machine<'m, 'a, C, 1>);

impl<C: Cell, const SATURATES: bool, const COUNTS: bool> Commands<'_, '_, C, SATURATES, COUNTS> {
    /// Runs `body` on a fresh machine.
    pub fn run(
        host: Host<'_>,
        options: &Options,
        body: fn(&mut Commands<'_, '_, C, SATURATES, COUNTS>),
    ) -> Result<(), RunError> {
        Machine::lend(host, options, 0, |machine| {
            let mut commands = Commands(machine);
            body(&mut commands);
            commands.claim();
            commands.0
        })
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
    pub fn turns(&mut self) -> bool {
        self.0.index < self.0.cells.len()
            && self.0.cells[self.0.index].value() != 0
            && (!COUNTS || self.0.step().is_ok())
    }

    /// Runs `body`. A loop in a closure is borrow-checked on its own, which matters because that
    /// check is quadratic in the size of a function.
    #[inline(always)]
    pub fn apart(&mut self, body: impl FnOnce(&mut Self)) {
        body(self);
    }

    /// `,`
    #[inline]
    pub fn read(&mut self) {
        self.claim();
        let _ = self.0.read(0);
    }

    /// `.`
    #[inline]
    pub fn write(&mut self) {
        self.claim();
        let _ = self.0.write(0);
    }

    /// `O`
    pub(crate) fn write_hex(&mut self) {
        self.claim();
        let _ = self.0.write_hex(0);
    }

    /// `Q`
    pub(crate) fn quit(&mut self) {
        self.claim();
        let _ = self.0.quit();
    }

    /// `S`
    #[inline]
    pub fn show(&mut self) {
        self.claim();
        let _ = self.0.show(0);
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

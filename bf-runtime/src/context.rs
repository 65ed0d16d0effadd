//! All of a run that its hot code does not keep in registers.
//!
//! Hot code holds only a [`View`]: a slice of cells and an index. It is stopped by being given an
//! empty slice, which fails the bounds check that it has to make anyway.

use core::mem;

use crate::RunError;
use crate::cell::Cell;
use crate::console::Console;
use crate::tape::Tape;

/// Cells on loan to hot code.
pub struct View<'a, C> {
    pub(crate) cells: &'a mut [C],
    /// Where the window starts. It may lie beyond either end.
    pub(crate) index: usize,
}

/// Which cells hot code has.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Loan {
    Tape,
    /// A copy of the window at this position, because the limit leaves no room for all of it. The
    /// code may well use only the part that there is room for.
    Copy(isize),
    /// None, because the run is over.
    Ended,
}

pub(crate) struct Context<'a, C> {
    pub(crate) tape: Tape<'a, C>,
    pub(crate) console: Console<'a>,
    pub(crate) steps_left: u64,
    pub(crate) max_steps: u64,
    /// As long as the window.
    copy: &'a mut [C],
    loan: Loan,
    error: Option<RunError>,
}

impl<'a, C: Cell> Context<'a, C> {
    /// A run before its first command, and its view of the window that starts at `position`.
    pub(crate) fn start(
        mut tape: Tape<'a, C>,
        console: Console<'a>,
        max_steps: u64,
        copy: &'a mut [C],
        position: isize,
    ) -> Result<(Self, View<'a, C>), RunError> {
        tape.cover(0..1)?;
        let mut context = Self {
            tape,
            console,
            steps_left: max_steps,
            max_steps,
            copy,
            loan: Loan::Tape,
            error: None,
        };
        let view = context.lend(position);
        Ok((context, view))
    }

    /// Takes the cells back, runs `task` with the window's position, and lends them again.
    ///
    /// It is compiled once for each task, so the rest of its work is kept out of line.
    #[cold]
    #[inline(never)]
    pub(crate) fn recall(
        &mut self,
        view: View<'a, C>,
        task: impl FnOnce(&mut Self, isize) -> Result<(), RunError>,
    ) -> View<'a, C> {
        if self.loan == Loan::Ended {
            return view;
        }
        let (position, settled) = self.take_back(view);
        let result = settled.and_then(|()| task(self, position));
        self.lend_unless_failed(position, result)
    }

    /// The window's position, and whether the tape has room for what was stored in it.
    #[inline(never)]
    fn take_back(&mut self, view: View<'a, C>) -> (isize, Result<(), RunError>) {
        if let Loan::Copy(start) = self.loan {
            self.copy = view.cells;
            let position = start.wrapping_add_unsigned(view.index);
            return (position, self.copy_back(start));
        }
        self.tape.cells = view.cells;
        (self.tape.position(view.index), Ok(()))
    }

    #[inline(never)]
    fn lend_unless_failed(&mut self, position: isize, result: Result<(), RunError>) -> View<'a, C> {
        if let Err(error) = result {
            self.error = Some(error);
            self.end();
        }
        self.lend(position)
    }

    /// Makes room for the window at `position`, or else a copy of it.
    pub(crate) fn open_window(&mut self, position: isize) -> Result<(), RunError> {
        let window = position..position + self.copy.len() as isize;
        match self.tape.cover(window.clone()) {
            Err(RunError::TapeLimit(_)) => {
                for (cell, position) in self.copy.iter_mut().zip(window) {
                    *cell = self.tape.get(position);
                }
                self.loan = Loan::Copy(position);
                // A store to the copy may pass the limit, which must show before more output does.
                self.console.decline_output();
                Ok(())
            }
            result => result,
        }
    }

    /// Keeps the cells for good.
    pub(crate) fn end(&mut self) {
        self.loan = Loan::Ended;
    }

    /// The result of a run that has ended, after the last of its output.
    pub(crate) fn result(&mut self) -> Result<(), RunError> {
        let drained = self.console.drain();
        self.error.take().map_or(drained, Err)
    }

    fn lend(&mut self, position: isize) -> View<'a, C> {
        let (cells, index) = match self.loan {
            Loan::Tape => (mem::take(&mut self.tape.cells), self.tape.index(position)),
            Loan::Copy(_) => (mem::take(&mut self.copy), 0),
            Loan::Ended => Default::default(),
        };
        View { cells, index }
    }

    fn copy_back(&mut self, start: isize) -> Result<(), RunError> {
        self.loan = Loan::Tape;
        // Zeros go first, since they may free the room that the others need.
        for zeros in [true, false] {
            for (&cell, position) in self.copy.iter().zip(start..) {
                if (cell.value() == 0) == zeros {
                    self.tape.set(position, cell)?;
                }
            }
        }
        Ok(())
    }
}

//! All of a run that its hot code does not keep in registers.
//!
//! Hot code holds only a [`View`]: the tape's slice and an index. It is stopped or diverted by
//! being given an empty slice, which fails the bounds check that it has to make anyway.

use core::mem;

use crate::RunError;
use crate::cell::Cell;
use crate::console::Console;
use crate::tape::Tape;

/// The tape's cells, on loan to hot code.
pub(crate) struct View<'a, C> {
    pub(crate) cells: &'a mut [C],
    /// Where the window starts. It may lie beyond either end.
    pub(crate) index: usize,
}

/// Who has the tape's cells.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Loan {
    /// Hot code has them.
    Out,
    /// Hot code works on a copy of the window at this position, because the limit leaves no room
    /// for all of it. It may well use only the part that there is room for.
    Copied(isize),
    /// The run is over.
    Ended,
}

pub(crate) struct Context<'a, C> {
    pub(crate) tape: Tape<'a, C>,
    pub(crate) console: Console<'a>,
    pub(crate) steps: u64,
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
            steps: 0,
            max_steps,
            copy,
            loan: Loan::Out,
            error: None,
        };
        let view = context.lend(position);
        Ok((context, view))
    }

    /// Takes the cells back, runs `errand` with the window's position, and lends them again.
    #[cold]
    #[inline(never)]
    pub(crate) fn recall(
        &mut self,
        view: View<'a, C>,
        errand: impl FnOnce(&mut Self, isize) -> Result<(), RunError>,
    ) -> View<'a, C> {
        let position = self.tape.position(view.index);
        let settled = match self.loan {
            Loan::Ended => return view,
            Loan::Copied(start) => self.copy_back(start),
            Loan::Out => {
                self.tape.cells = view.cells;
                Ok(())
            }
        };
        if let Err(error) = settled.and_then(|()| errand(self, position)) {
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
                self.loan = Loan::Copied(position);
                Ok(())
            }
            result => result,
        }
    }

    /// The copy of the window, if one was made.
    #[inline]
    pub(crate) fn copy(&mut self) -> Option<&mut [C]> {
        matches!(self.loan, Loan::Copied(_)).then_some(self.copy)
    }

    /// Keeps the cells for good.
    pub(crate) fn end(&mut self) {
        self.loan = Loan::Ended;
    }

    /// The result of a run that has ended.
    pub(crate) fn into_result(self) -> Result<(), RunError> {
        self.error.map_or(Ok(()), Err)
    }

    fn lend(&mut self, position: isize) -> View<'a, C> {
        View {
            cells: match self.loan {
                Loan::Out => mem::take(&mut self.tape.cells),
                Loan::Copied(_) | Loan::Ended => &mut [],
            },
            index: self.tape.index(position),
        }
    }

    fn copy_back(&mut self, start: isize) -> Result<(), RunError> {
        self.loan = Loan::Out;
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

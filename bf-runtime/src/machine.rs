//! The machine that the code of `bf_compile!` runs on.
//!
//! That code sees the tape through a window: an array of `W` cells that moves with the head. One
//! bounds check opens it, and every access is then a constant index.

use core::mem;

use crate::RunError;
use crate::cell::Cell;
use crate::console::Console;
use crate::context::{Context, View};
use crate::options::Options;
use crate::program::Host;
use crate::scan::Scan;
use crate::tape::{Memory, Tape};

/// The run is over, by a fault or by `Q`. The machine knows which.
#[derive(Clone, Copy, Debug)]
pub struct Halt;

/// A tape of cells `C`, seen through a window of `W` of them, with input and output.
///
/// Nothing that is not inlined gets a pointer to it, so its fields can live in registers.
pub struct Machine<'m, 'a, C, const W: usize> {
    pub(crate) cells: &'a mut [C],
    /// Where the window starts. It may lie beyond either end.
    pub(crate) index: usize,
    pub(crate) context: &'m mut Context<'a, C>,
}

impl<'a, C: Cell, const W: usize> Machine<'_, 'a, C, W> {
    /// Runs `body` on a fresh machine, whose starting cell is at `start` in the window.
    pub fn run(
        host: Host<'_>,
        options: &Options,
        start: isize,
        body: fn(&mut Machine<'_, '_, C, W>) -> Result<(), Halt>,
    ) -> Result<(), RunError> {
        Self::lend(host, options, start, |mut machine| {
            let (Ok(()) | Err(Halt)) = body(&mut machine);
            machine
        })
    }

    /// As `run`, for a `body` that takes the machine and gives it back.
    pub(crate) fn lend(
        host: Host<'_>,
        options: &Options,
        start: isize,
        body: impl for<'n, 'b> FnOnce(Machine<'n, 'b, C, W>) -> Machine<'n, 'b, C, W>,
    ) -> Result<(), RunError> {
        let mut copy = [C::ZERO; W];
        let is_lent = matches!(host.memory, Memory::Lent(_));
        let tape = Tape::new(host.memory, options.max_tape);
        let console = Console::new(host.port, options);
        let (mut context, View { cells, index }) =
            Context::start(tape, console, options.max_steps, &mut copy, -start)?;
        let machine = Machine {
            cells,
            index,
            context: &mut context,
        };
        let _ = body(machine).quit();
        if is_lent {
            context.tape.rewind();
        }
        context.into_result()
    }

    /// The cells of the window.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn window(&mut self) -> Result<&mut [C; W], Halt> {
        if !self.holds_window() {
            self.recall(Context::open_window);
            if !self.holds_window() {
                let copy = self.context.copy();
                return copy.and_then(|copy| copy.first_chunk_mut()).ok_or(Halt);
            }
        }
        match self.cells[self.index..].first_chunk_mut() {
            Some(window) => Ok(window),
            None => Err(Halt),
        }
    }

    /// Moves the window by `distance` cells.
    #[inline]
    pub fn shift(&mut self, distance: isize) {
        self.index = self.index.wrapping_add(distance as usize);
    }

    /// Moves the window by `STRIDE` cells at a time until its cell `at` holds `UNTIL`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan<const STRIDE: isize, const UNTIL: u32>(&mut self, at: usize) -> Result<(), Halt> {
        let mut start = self.index.wrapping_add(at);
        if start >= self.cells.len() {
            self.recall(|_, _| Ok(()));
            start = Scan::<C, STRIDE, UNTIL>::approach(self.cells, self.index.wrapping_add(at));
        }
        let end = Scan::<C, STRIDE, UNTIL>::find(self.cells, start);
        self.index = end.wrapping_sub(at);
        if UNTIL != 0 && end >= self.cells.len() {
            // Only zeros lie ahead, so the scan would pass any limit.
            return Err(self.fail(self.context.tape.too_long()));
        }
        Ok(())
    }

    /// Counts one turn of a loop.
    #[inline]
    pub fn step(&mut self) -> Result<(), Halt> {
        if self.context.steps == self.context.max_steps {
            return Err(self.fail(RunError::StepLimit(self.context.max_steps)));
        }
        self.context.steps += 1;
        Ok(())
    }

    /// `,` on the window's cell `at`.
    #[inline]
    pub fn read(&mut self, at: usize) -> Result<(), Halt> {
        let old = self.window()?[at].value();
        let new = self.talk(|console| console.read(old))?;
        self.window()?[at] = C::new(new);
        Ok(())
    }

    /// `.` on the window's cell `at`.
    #[inline]
    pub fn write(&mut self, at: usize) -> Result<(), Halt> {
        let value = self.window()?[at].value();
        self.talk(|console| console.write(value as u8))
    }

    /// `O` on the window's cell `at`.
    #[inline]
    pub fn write_hex(&mut self, at: usize) -> Result<(), Halt> {
        let value = self.window()?[at].value();
        self.talk(|console| console.write_hex(value))
    }

    /// Writes output that was known when the program was compiled.
    #[inline]
    pub fn print(&mut self, text: &[u8]) -> Result<(), Halt> {
        // Nothing is written once the tape is past its limit.
        self.window()?;
        self.talk(|console| text.iter().try_for_each(|&byte| console.write(byte)))
    }

    /// `S`, with the head on the window's cell `at`.
    #[inline]
    pub fn show(&mut self, at: usize) {
        self.recall(|Context { tape, console, .. }, start| {
            console.show(start + at as isize, |position| tape.get(position).value())
        });
    }

    /// `Q`
    #[inline]
    pub fn quit(&mut self) -> Result<(), Halt> {
        self.recall(|context, _| {
            context.end();
            Ok(())
        });
        Err(Halt)
    }

    #[inline]
    fn holds_window(&self) -> bool {
        self.index <= self.cells.len() && self.cells.len() - self.index >= W
    }

    #[inline]
    fn talk<T>(
        &mut self,
        command: impl FnOnce(&mut Console<'a>) -> Result<T, RunError>,
    ) -> Result<T, Halt> {
        command(&mut self.context.console).map_err(|error| self.fail(error))
    }

    #[inline]
    fn fail(&mut self, error: RunError) -> Halt {
        self.recall(|_, _| Err(error));
        Halt
    }

    #[inline(always)]
    pub(crate) fn recall(
        &mut self,
        errand: impl FnOnce(&mut Context<'a, C>, isize) -> Result<(), RunError>,
    ) {
        let view = View {
            cells: mem::take(&mut self.cells),
            index: self.index,
        };
        View {
            cells: self.cells,
            index: self.index,
        } = self.context.recall(view, errand);
    }
}

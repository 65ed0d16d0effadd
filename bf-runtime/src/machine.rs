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
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn window(&mut self) -> Result<&mut [C; W], Halt> {
        // Only the second test depends on the head, so a loop need not repeat the first.
        if W <= self.cells.len() && self.index <= self.cells.len() - W {
            return self.cells[self.index..].first_chunk_mut().ok_or(Halt);
        }
        self.recall(Context::open_window);
        let cells = self.cells.get_mut(self.index..);
        let cells = self.context.copy().or(cells).ok_or(Halt)?;
        cells.first_chunk_mut().ok_or(Halt)
    }

    /// Moves the window by `distance` cells.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(&mut self, distance: isize) {
        self.index = self.index.wrapping_add(distance as usize);
    }

    /// Moves the window by `STRIDE` cells at a time until its cell `at` holds `UNTIL`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan<const STRIDE: isize, const UNTIL: u32>(&mut self, at: usize) -> Result<(), Halt> {
        let start = self.index.wrapping_add(at);
        match Scan::<C, STRIDE, UNTIL>::find(self.cells, start) {
            Ok(end) => {
                self.index = end.wrapping_sub(at);
                Ok(())
            }
            Err(beyond) => {
                self.index = beyond.wrapping_sub(at);
                self.aside(|machine| machine.scan_beyond::<STRIDE, UNTIL>(at))
            }
        }
    }

    /// Counts one turn of a loop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(&mut self) -> Result<(), Halt> {
        let Context {
            steps, max_steps, ..
        } = *self.context;
        if steps == max_steps {
            return Err(self.fail(RunError::StepLimit(max_steps)));
        }
        self.context.steps += 1;
        Ok(())
    }

    /// `,` on the window's cell `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(&mut self, at: usize) -> Result<(), Halt> {
        self.aside(|machine| {
            let old = machine.window()?[at].value();
            let new = machine.talk(|console| console.read(old))?;
            machine.window()?[at] = C::new(new);
            Ok(())
        })
    }

    /// `.` on the window's cell `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn write(&mut self, at: usize) -> Result<(), Halt> {
        self.aside(|machine| {
            let value = machine.window()?[at].value();
            machine.talk(|console| console.write(value as u8))
        })
    }

    /// `O` on the window's cell `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn write_hex(&mut self, at: usize) -> Result<(), Halt> {
        self.aside(|machine| {
            let value = machine.window()?[at].value();
            machine.talk(|console| console.write_hex(value))
        })
    }

    /// Writes output that was known when the program was compiled.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn print(&mut self, text: &[u8]) -> Result<(), Halt> {
        self.aside(|machine| {
            // Nothing is written once the tape is past its limit.
            machine.window()?;
            machine.talk(|console| text.iter().try_for_each(|&byte| console.write(byte)))
        })
    }

    /// `S`, with the head on the window's cell `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn show(&mut self, at: usize) -> Result<(), Halt> {
        self.recall(|Context { tape, console, .. }, start| {
            console.show(start + at as isize, |position| tape.get(position).value())
        });
        self.window().map(drop)
    }

    /// `Q`
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn quit(&mut self) -> Result<(), Halt> {
        self.recall(|context, _| {
            context.end();
            Ok(())
        });
        Err(Halt)
    }

    /// Goes on with a scan that has come to a cell outside the slice.
    #[cold]
    fn scan_beyond<const STRIDE: isize, const UNTIL: u32>(
        &mut self,
        at: usize,
    ) -> Result<(), Halt> {
        self.recall(|_, _| Ok(()));
        let start = Scan::<C, STRIDE, UNTIL>::approach(self.cells, self.index.wrapping_add(at));
        match Scan::<C, STRIDE, UNTIL>::find(self.cells, start) {
            // Only zeros lie ahead, so the scan would pass any limit.
            Err(_) if UNTIL != 0 => return Err(self.fail(self.context.tape.too_long())),
            Ok(end) | Err(end) => self.index = end.wrapping_sub(at),
        }
        Ok(())
    }

    fn talk<T>(
        &mut self,
        command: impl FnOnce(&mut Console<'a>) -> Result<T, RunError>,
    ) -> Result<T, Halt> {
        command(&mut self.context.console).map_err(|error| self.fail(error))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fail(&mut self, error: RunError) -> Halt {
        self.recall(|_, _| Err(error));
        Halt
    }

    /// Runs `work` out of line, on a stand-in for this machine.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn aside<T>(&mut self, work: impl FnOnce(&mut Machine<'_, 'a, C, W>) -> T) -> T {
        #[inline(never)]
        fn out_of_line<M, T>(machine: &mut M, work: impl FnOnce(&mut M) -> T) -> T {
            work(machine)
        }

        self.locally(|stand_in| out_of_line(stand_in, work))
    }

    /// Runs a part of the program on a stand-in. It is not generic, because rustc limits how deep
    /// the instances of one generic function may nest.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn call(
        &mut self,
        part: fn(&mut Machine<'_, '_, C, W>) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        self.locally(part)
    }

    /// Runs `work` on a stand-in for this machine. The compiler keeps a local variable in
    /// registers, where it would store and load the fields behind a reference on every turn.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn locally<T>(&mut self, work: impl FnOnce(&mut Machine<'_, 'a, C, W>) -> T) -> T {
        let mut stand_in = Machine {
            cells: mem::take(&mut self.cells),
            index: self.index,
            context: self.context,
        };
        let result = work(&mut stand_in);
        (self.cells, self.index) = (stand_in.cells, stand_in.index);
        result
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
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

//! The machine that the code of `bf_compile!` runs on.
//!
//! That code sees the tape through a window: an array of `W` cells that moves with the head. One
//! bounds check opens it, and every access is then a constant index.

use core::mem;

use crate::RunError;
use crate::cell::Cell;
use crate::console::Console;
use crate::context::{Context, View};
use crate::fault::FaultTable;
use crate::options::Options;
use crate::port::Buffered;
use crate::program::Host;
use crate::scan::Scan;
use crate::tape::{Memory, Tape};

/// The cells that a dense scan tries one by one. Most scans are short, and a wide load has to wait
/// for the narrow stores just before it.
const PROBES: usize = 8;

/// The run is over, by an error or by `Q`. The machine knows which.
#[derive(Clone, Copy, Debug)]
pub struct Halt;

/// A function of the program.
pub type Part<C, const W: usize> = fn(&mut Machine<'_, '_, C, W>) -> Result<(), Halt>;

/// A tape of cells `C`, seen through a window of `W` of them, with input and output.
///
/// Nothing that is not inlined gets a pointer to it, so its fields can live in registers.
pub struct Machine<'m, 'a, C, const W: usize> {
    pub(crate) cells: &'a mut [C],
    /// Where the window starts. It may lie beyond either end.
    pub(crate) index: usize,
    context: &'m mut Context<'a, C>,
}

impl<'a, C: Cell, const W: usize> Machine<'_, 'a, C, W> {
    /// Runs `body` on a fresh machine, whose starting cell is at `start` in the window.
    pub fn run(
        host: Host<'_>,
        options: &Options,
        start: isize,
        body: Part<C, W>,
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
        // Built anew, so that the port's type may have a shorter lifetime.
        let Buffered {
            port,
            input,
            output,
        } = host.buffered;
        let console = Console::new(
            Buffered {
                port,
                input,
                output,
            },
            options,
        );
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
        context.result()
    }

    /// The cells of the window.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn window(&mut self) -> Result<&mut [C; W], Halt> {
        if !self.is_open() {
            self.recall(Context::open_window);
            if !self.is_open() {
                return Err(Halt);
            }
        }
        self.cells[self.index..].first_chunk_mut().ok_or(Halt)
    }

    /// Whether the slice holds the whole window.
    #[inline(always)]
    fn is_open(&self) -> bool {
        // Only the second test depends on the head, so a loop need not repeat the first.
        W <= self.cells.len() && self.index <= self.cells.len() - W
    }

    /// Moves the window by `distance` cells.
    #[inline(always)]
    pub fn shift(&mut self, distance: isize) {
        self.index = self.index.wrapping_add(distance as usize);
    }

    /// Moves the window by `stride` cells at a time until its cell `at` holds `until`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(&mut self, at: usize, stride: isize, until: u32) -> Result<(), Halt> {
        let scan = Scan { stride, until };
        let mut probes = 0;
        while probes < PROBES && self.is_open() {
            if self.cells[self.index..][at].value() == until {
                return Ok(());
            }
            self.shift(stride);
            probes += scan.is_dense::<C>() as usize;
        }
        self.locally(|machine| machine.scan_far(at, scan))
    }

    #[inline(never)]
    fn scan_far(&mut self, at: usize, scan: Scan) -> Result<(), Halt> {
        let mut end = scan.find(self.cells, self.index.wrapping_add(at));
        self.index = end.wrapping_sub(at);
        if end >= self.cells.len() {
            // The slice may have been a copy, or the scan may be on its way towards it.
            self.with_context(|_, _| Ok(()))?;
            let start = scan.approach(self.cells.len(), self.index.wrapping_add(at));
            end = scan.find(self.cells, start);
            self.index = end.wrapping_sub(at);
            if end >= self.cells.len() && scan.until != 0 {
                // Only zeros lie ahead, so the scan would pass any limit.
                return self.with_context(|context, _| Err(context.tape.too_long()));
            }
        }
        Ok(())
    }

    /// Counts `turns` turns of loops.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(&mut self, turns: u64) -> Result<(), Halt> {
        if self.context.steps_left < turns {
            self.recall(|context, _| Err(RunError::StepLimit(context.max_steps)));
            return Err(Halt);
        }
        self.context.steps_left -= turns;
        Ok(())
    }

    /// `,` on the window's cell `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(&mut self, at: usize) -> Result<(), Halt> {
        if self.is_open()
            && let Some(byte) = self.context.console.take()
        {
            self.cells[self.index..][at] = C::new(byte as u32);
            return Ok(());
        }
        self.locally(|machine| machine.read_slowly(at))
    }

    #[cold]
    #[inline(never)]
    fn read_slowly(&mut self, at: usize) -> Result<(), Halt> {
        let mut value = self.window()?[at].value();
        self.with_context(|context, _| context.console.read(value).map(|new| value = new))?;
        self.window()?[at] = C::new(value);
        Ok(())
    }

    /// `.` on the window's cell `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn write(&mut self, at: usize) -> Result<(), Halt> {
        if self.is_open() && (self.context.console).put(self.cells[self.index..][at].value() as u8)
        {
            return Ok(());
        }
        self.locally(|machine| machine.write_slowly(at))
    }

    #[cold]
    #[inline(never)]
    fn write_slowly(&mut self, at: usize) -> Result<(), Halt> {
        let byte = self.window()?[at].value() as u8;
        self.print(&[byte])
    }

    /// `O` on the window's cell `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn write_hex(&mut self, at: usize) -> Result<(), Halt> {
        let value = self.window()?[at].value();
        self.with_context(|context, _| context.console.write_hex(value))
    }

    /// Writes output that was known when the program was compiled.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn print(&mut self, text: &[u8]) -> Result<(), Halt> {
        self.with_context(|context, _| context.console.write(text))
    }

    /// `S`, with the head on the window's cell `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn show(&mut self, at: usize) -> Result<(), Halt> {
        self.with_context(|Context { tape, console, .. }, start| {
            console.show(start + at as isize, |position| tape.get(position).value())
        })
    }

    /// `Q`
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn quit(&mut self) -> Result<(), Halt> {
        self.with_context(|context, _| {
            context.end();
            Ok(())
        })
    }

    /// Sets cells to `bytes`, from `offset` cells after the window's start.
    pub fn restore(&mut self, offset: isize, bytes: &[u8]) -> Result<(), Halt> {
        self.with_context(|context, start| context.tape.restore(start + offset, bytes))
    }

    /// Fails if the tape of the finished run shows one of `faults`.
    pub fn check(&mut self, faults: &FaultTable) -> Result<(), Halt> {
        self.with_context(|Context { tape, .. }, _| {
            let fault = faults.find(&|position| tape.get(position).value());
            fault.map_or(Ok(()), |fault| Err(RunError::Fault(fault)))
        })
    }

    /// Runs a part of the program on a stand-in. It is not generic, because rustc limits how deep
    /// the instances of one generic function may nest.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn call(&mut self, part: Part<C, W>) -> Result<(), Halt> {
        self.locally(part)
    }

    /// Runs `work` on a stand-in for this machine. The compiler keeps a local variable in
    /// registers, where it would store and load the fields behind a reference on every turn.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn locally<T>(&mut self, work: impl FnOnce(&mut Machine<'_, 'a, C, W>) -> T) -> T {
        let mut stand_in = Machine {
            cells: mem::take(&mut self.cells),
            index: self.index,
            context: self.context,
        };
        let result = work(&mut stand_in);
        (self.cells, self.index) = (stand_in.cells, stand_in.index);
        result
    }

    /// As `recall`, and halts if the run is then over.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_context(
        &mut self,
        task: impl FnOnce(&mut Context<'a, C>, isize) -> Result<(), RunError>,
    ) -> Result<(), Halt> {
        self.recall(task);
        if self.cells.is_empty() {
            Err(Halt)
        } else {
            Ok(())
        }
    }

    /// Runs `task` out of line, with the whole tape and the window's position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn recall(
        &mut self,
        task: impl FnOnce(&mut Context<'a, C>, isize) -> Result<(), RunError>,
    ) {
        let view = View {
            cells: mem::take(&mut self.cells),
            index: self.index,
        };
        View {
            cells: self.cells,
            index: self.index,
        } = self.context.recall(view, task);
    }
}

//! The machine that the code of `bf_compile!` runs on.
//!
//! That code sees the tape through a window: an array of `W` cells that moves with the head. One
//! bounds check opens it, and every access is then a constant index.

use core::mem;
use core::ops::Range;

use crate::RunError;
use crate::cell::Cell;
use crate::console::Console;
use crate::context::{Context, View};
use crate::fault::FaultTable;
use crate::options::Options;
use crate::port::Buffered;
use crate::program::Host;
use crate::scan::{self, Scan};
use crate::tape::{Memory, Tape, unsigned};

/// The turns that a scan or a travelling loop takes after each bounds check.
const TURNS: usize = 4;

/// How many times a dense scan does that before it goes on by words. Most scans are short, and a
/// wide load has to wait for the narrow stores just before it.
const ROUNDS: usize = 8;

/// The run is over, by an error or by `Q`. The machine knows which.
#[derive(Clone, Copy, Debug)]
pub struct Halt;

/// What a travelling loop does before each move.
pub type Turn<C, const W: usize> = fn(&mut [C; W]);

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
            let cells = self.cells.get_mut(self.index..).ok_or(Halt)?;
            return cells.first_chunk_mut().ok_or(Halt);
        }
        self.cells_in_window()
    }

    /// Whether the slice holds the whole window.
    #[inline(always)]
    fn is_open(&self) -> bool {
        unsigned(self.index) + W <= self.cells.len()
    }

    /// The cells of a window that is open. The compiler sees that the checks are those of `is_open`.
    #[inline(always)]
    fn cells_in_window(&mut self) -> Result<&mut [C; W], Halt> {
        let start = unsigned(self.index);
        self.cells[start..start + W].first_chunk_mut().ok_or(Halt)
    }

    /// Moves the window by `distance` cells.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(&mut self, distance: i32) {
        if const { isize::BITS < i32::BITS } {
            self.refuse_beyond_memory(distance);
        }
        self.index = self.index.wrapping_add(distance as usize);
    }

    /// Ends the run at a distance that would wrap around a 16-bit address space.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn refuse_beyond_memory(&mut self, distance: i32) {
        if isize::try_from(2 * i64::from(distance)).is_err() {
            self.recall(|context, _| Err(context.tape.too_long()));
        }
    }

    /// Moves the window by `stride` cells at a time until its cell `at` holds `until`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(&mut self, at: usize, stride: i32, until: u32) -> Result<&mut [C; W], Halt> {
        match self.probe(at, stride, until) {
            Some((cells, start)) => self.cells[cells][start..].first_chunk_mut().ok_or(Halt),
            None => self.slowly(|machine| machine.scan_far(at, stride, until)),
        }
    }

    /// As `scan`. The search is compiled once for each stride, and not once for each use.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan_by<const STRIDE: i32, const UNTIL: u32>(
        &mut self,
        at: usize,
    ) -> Result<&mut [C; W], Halt> {
        if const { STRIDE.unsigned_abs() > scan::MAX_STRIDE } {
            return self.scan(at, STRIDE, UNTIL);
        }
        let end = scan::search::<C, STRIDE, UNTIL>(self.cells, self.index.wrapping_add(at));
        self.index = end.wrapping_sub(at);
        if self.is_open() {
            return self.cells_in_window();
        }
        self.slowly(|machine| machine.scan_far(at, STRIDE, UNTIL))
    }

    /// Runs `turn` and moves the window by a short `stride`, until its cell `at` is zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn travel(
        &mut self,
        at: usize,
        stride: i32,
        turn: Turn<C, W>,
    ) -> Result<&mut [C; W], Halt> {
        let span = (TURNS - 1) * stride.unsigned_abs() as usize;
        let behind = if stride < 0 { span } else { 0 };
        let (range, start) = 'rounds: loop {
            let first = unsigned(self.index.wrapping_sub(behind));
            let range = first..first + span + W;
            let Some(cells) = self.cells.get_mut(range.clone()) else {
                return self.slowly(|machine| machine.travel_far(at, stride, turn));
            };
            let (mut start, mut left) = (behind, TURNS);
            while left > 0 {
                let window: &mut [C; W] = cells[start..].first_chunk_mut().ok_or(Halt)?;
                if window[at].value() == 0 {
                    self.index = first + start;
                    break 'rounds (range, start);
                }
                turn(window);
                (start, left) = (start.wrapping_add(stride as usize), left - 1);
            }
            self.shift(TURNS as i32 * stride);
        };
        self.cells[range][start..].first_chunk_mut().ok_or(Halt)
    }

    /// The rest of a loop that has travelled close to an end of the slice.
    #[cold]
    #[inline(never)]
    fn travel_far(&mut self, at: usize, stride: i32, turn: Turn<C, W>) -> Result<(), Halt> {
        while self.window()?[at].value() != 0 {
            turn(self.window()?);
            self.shift(stride);
        }
        Ok(())
    }

    /// Scans while one bounds check covers several cells. If the scan ends among them, this returns
    /// the range that was checked, and where in that the window starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn probe(
        &mut self,
        at: usize,
        stride: i32,
        until: u32,
    ) -> Option<(Range<usize>, usize)> {
        let probes = if stride.unsigned_abs() <= 64 {
            TURNS
        } else {
            1
        };
        let span = (probes - 1) * stride.unsigned_abs() as usize;
        let behind = if stride < 0 { span } else { 0 };
        let mut rounds = 0;
        loop {
            let first = unsigned(self.index.wrapping_sub(behind));
            let range = first..first + span + W;
            let cells = self.cells.get(range.clone())?;
            let (mut start, mut left) = (behind, probes);
            while left > 0 {
                if cells[start + at].value() == until {
                    self.index = first + start;
                    return Some((range, start));
                }
                (start, left) = (start.wrapping_add(stride as usize), left - 1);
            }
            self.shift(probes as i32 * stride);
            rounds += scan::is_dense::<C>(stride as isize) as usize;
            if rounds == ROUNDS {
                let scan = Scan {
                    stride: stride as isize,
                    until,
                };
                self.index = scan
                    .skip(self.cells, self.index.wrapping_add(at))
                    .wrapping_sub(at);
            }
        }
    }

    /// Runs `work` on a stand-in, and opens the window where that ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn slowly(
        &mut self,
        work: impl FnOnce(&mut Machine<'_, 'a, C, W>) -> Result<(), Halt>,
    ) -> Result<&mut [C; W], Halt> {
        self.locally(|machine| work(machine).and_then(|()| machine.reopen()))?;
        let cells = self.cells.get_mut(self.index..).ok_or(Halt)?;
        cells.first_chunk_mut().ok_or(Halt)
    }

    #[cold]
    #[inline(never)]
    fn reopen(&mut self) -> Result<(), Halt> {
        self.window().map(drop)
    }

    /// The rest of a scan that has come close to an end of the slice.
    #[cold]
    #[inline(never)]
    pub(crate) fn scan_far(&mut self, at: usize, stride: i32, until: u32) -> Result<(), Halt> {
        let stride = stride as isize;
        let scan = Scan { stride, until };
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
        if self.read_buffered(at) {
            return Ok(());
        }
        self.locally(|machine| machine.read_slowly(at))
    }

    /// `,`, if the window is open and a byte is waiting. Returns whether both were so.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn read_buffered(&mut self, at: usize) -> bool {
        if self.is_open()
            && let Some(byte) = self.context.console.take()
        {
            self.cells[unsigned(self.index) + at] = C::new(byte as u32);
            return true;
        }
        false
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn read_slowly(&mut self, at: usize) -> Result<(), Halt> {
        let mut value = self.window()?[at].value();
        self.with_context(|context, _| context.console.read(value).map(|new| value = new))?;
        self.window()?[at] = C::new(value);
        Ok(())
    }

    /// `.` on the window's cell `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn write(&mut self, at: usize) -> Result<(), Halt> {
        if self.write_buffered(at) {
            return Ok(());
        }
        self.locally(|machine| machine.write_slowly(at))
    }

    /// `.`, if the window is open and the buffer has room. Returns whether both were so.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn write_buffered(&mut self, at: usize) -> bool {
        let at = unsigned(self.index) + at;
        self.is_open() && self.context.console.put(self.cells[at].value() as u8)
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn write_slowly(&mut self, at: usize) -> Result<(), Halt> {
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
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn restore(&mut self, offset: i32, bytes: &[u8]) -> Result<(), Halt> {
        self.refuse_beyond_memory(offset);
        self.with_context(|context, start| context.tape.restore(start + offset as isize, bytes))
    }

    /// Fails if the tape of the finished run shows one of `faults`.
    #[cfg_attr(not(debug_assertions), inline(always))]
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
        let mut stand_in = self.stand_in();
        let result = work(&mut stand_in);
        let view = stand_in.into_view();
        self.resume(view);
        result
    }

    /// What a stand-in gives back.
    #[inline(always)]
    pub fn into_view(self) -> View<'a, C> {
        let Self { cells, index, .. } = self;
        View { cells, index }
    }

    /// Goes on where a stand-in ended.
    #[inline(always)]
    pub fn resume(&mut self, view: View<'a, C>) {
        (self.cells, self.index) = (view.cells, view.index);
    }

    /// A machine that has this one's cells until `resume`. One that halts has none to give back.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn stand_in(&mut self) -> Machine<'_, 'a, C, W> {
        Machine {
            cells: mem::take(&mut self.cells),
            index: self.index,
            context: self.context,
        }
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

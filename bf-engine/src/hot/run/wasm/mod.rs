//! Low-level code as WebAssembly, for a browser, which allows no machine code.
//!
//! A module cannot be patched, and making one costs far more than a line of machine code. So the
//! interpreter runs each new line, and all lines become a new module once that has lost as much time as
//! the module will take. The two hand a run back and forth between lines.
//!
//! `forest` sorts the lines into trees, `module` lays those out as functions, and `lower` spells each
//! instruction. A [`Runtime`] compiles and calls the result.

mod body;
mod forest;
mod lower;
mod module;
mod round_trip;
mod search;
mod shared;
mod sweep;

use std::cell::Cell;

use super::Backend;
use super::interpreter::Processor;
use crate::hot::low::{Address, ExitId, Instruction};
use crate::hot::verify::Verified;
use forest::{Forest, Line};
use shared::Shared;

/// Compiles a module, unless it lacks a feature that the module uses: vectors or tail calls.
///
/// The module imports `engine.memory`, and exports `run(frame, tape, entry) -> exit`.
pub type Runtime = fn(module: &[u8]) -> Option<Box<dyn Instance>>;

/// A module that is ready to run.
pub trait Instance {
    /// Calls `run` with the addresses of `frame` and `tape` in its memory. Gives `None`, with nothing
    /// done, if the tape does not end below [`MAX_ADDRESS`].
    fn run(&self, frame: &mut [u8], tape: &mut [u8], entry: u32) -> Option<u32>;
}

/// Code compares addresses as signed numbers, so the longest move from here must not overflow.
pub const MAX_ADDRESS: usize = 1 << 30;

/// When a module is made, and how it is cut. None of it changes a result.
#[derive(Clone, Copy, Debug)]
pub struct Pacing {
    /// The interpreted steps that take as long as making an empty module.
    pub steps_per_module: u64,
    /// The same for each instruction in it.
    pub steps_per_instruction: u64,
    /// A runtime optimizes a module while it runs, and a new module throws that work away. So many
    /// steps in a module raise the price of the next by one.
    pub steps_per_rise: u64,
    /// The most that they raise it by for each instruction, by when all of it is optimized.
    pub most_rise: u64,
    /// A function takes no more trees once it has this many instructions, since the time to optimize
    /// it grows faster than its length.
    pub function_length: usize,
}

impl Pacing {
    /// What suits a browser.
    pub const USUAL: Self = Self {
        steps_per_module: 5000,
        steps_per_instruction: 32,
        steps_per_rise: 32,
        most_rise: 1024,
        function_length: 1024,
    };
}

/// The steps that take as long as leaving a module for one line, and entering it again.
const STEPS_PER_LINE: u64 = 64;

thread_local! {
    static RUNTIME: Cell<Option<(Runtime, Pacing)>> = const { Cell::new(None) };
}

/// Makes [`Backend::Native`] mean WebAssembly on `runtime`, in every later run of this thread.
pub fn use_runtime(runtime: Runtime, pacing: Pacing) {
    RUNTIME.set(Some((runtime, pacing)));
}

pub(super) fn runtime_of(backend: Backend) -> Option<(Runtime, Pacing)> {
    RUNTIME.get().filter(|_| backend == Backend::Native)
}

/// The latest module of some linked code, and what decides when the next is made.
pub(super) struct Modules {
    runtime: Runtime,
    pacing: Pacing,
    lines: Vec<Line>,
    /// No link for each exit, so that the interpreter stops after one line.
    unlinked: Vec<Option<Address>>,
    /// The largest [`Verified::reach`].
    reach: i64,
    /// The module, with the address of each of its entries, in their order.
    latest: Option<(Box<dyn Instance>, Vec<Address>)>,
    /// The steps that it has run.
    steps: u64,
    /// Whether it lacks a line or a link.
    is_stale: bool,
    /// Whether the runtime has refused a module, after which none is made.
    is_refused: bool,
    /// The steps that were interpreted while it was stale.
    lost: u64,
    shared: Shared,
}

impl Modules {
    pub fn new(backend: Backend) -> Option<Self> {
        let (runtime, pacing) = runtime_of(backend)?;
        Some(Self {
            runtime,
            pacing,
            lines: Vec::new(),
            unlinked: Vec::new(),
            reach: 0,
            latest: None,
            steps: 0,
            is_stale: false,
            is_refused: false,
            lost: 0,
            shared: Shared::new(),
        })
    }

    /// Adds the instructions with the next addresses.
    pub fn add(&mut self, verified: &Verified) {
        let start = self.lines.last().map_or(0, |last| last.instructions.end);
        let first_exit = self.unlinked.len();
        (self.unlinked).resize(first_exit + verified.exits().len(), None);
        self.lines.push(Line {
            instructions: start..start + verified.line().instructions.len(),
            exits: first_exit..self.unlinked.len(),
            given: verified.line().given.registers,
            needs: Vec::from_iter(verified.line().needs.iter().map(|it| it.registers)),
        });
        self.reach = self.reach.max(verified.reach());
        self.is_stale = true;
    }

    pub fn note_link(&mut self) {
        self.is_stale = true;
    }

    /// Does what [`Processor::run`] does.
    pub fn run(
        &mut self,
        processor: Processor,
        code: &[Instruction],
        links: &[Option<Address>],
        mut at: Address,
    ) -> ExitId {
        let Processor {
            frame,
            tape,
            cells,
            ran,
        } = processor;
        loop {
            if self.is_due(code.len()) {
                let forest = Forest::new(&self.lines, code, links);
                let bytes = module::encode(&forest, cells, self.reach, self.pacing.function_length);
                self.load(&bytes, forest.entries());
            }
            let fuel = frame.fuel;
            let compiled = self.latest.as_ref().and_then(|(instance, entries)| {
                let entry = entries.binary_search_by_key(&at.0, |it| it.0).ok()? as u32;
                (self.shared).lend(frame, |shared| instance.run(shared, tape, entry))
            });
            let exit = compiled.map(ExitId).unwrap_or_else(|| {
                let processor = Processor {
                    frame,
                    tape,
                    cells,
                    ran,
                };
                processor.run(code, &self.unlinked, at)
            });
            let steps = fuel.abs_diff(frame.fuel);
            match compiled {
                Some(_) => self.steps += steps,
                None if self.is_stale => self.lost += STEPS_PER_LINE + steps,
                None => {}
            }
            match links[exit.0 as usize] {
                Some(next) => at = next,
                None => return exit,
            }
        }
    }

    /// Whether a new module of so many instructions has been paid for.
    fn is_due(&self, instructions: usize) -> bool {
        let (pacing, instructions) = (self.pacing, instructions as u64);
        let rise = (self.steps / pacing.steps_per_rise).min(pacing.most_rise * instructions);
        let price = pacing.steps_per_module + pacing.steps_per_instruction * instructions + rise;
        self.is_stale && self.lost >= price && !self.is_refused
    }

    fn load(&mut self, module: &[u8], entries: Vec<Address>) {
        match (self.runtime)(module) {
            Some(instance) => self.latest = Some((instance, entries)),
            None => self.is_refused = true,
        }
        (self.is_stale, self.lost, self.steps) = (false, 0, 0);
    }
}

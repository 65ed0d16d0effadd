//! All the compiled code of a run, and the way into it.

mod frame;
mod interpreter;
// The systems whose rules for calls and for executable memory the JIT follows.
#[cfg_attr(
    not(all(
        feature = "jit",
        any(target_arch = "x86_64", target_arch = "aarch64"),
        any(
            target_os = "linux",
            target_os = "freebsd",
            target_os = "macos",
            windows
        ),
        target_pointer_width = "64",
        target_endian = "little",
        not(miri),
    )),
    path = "no_jit.rs"
)]
mod jit;
#[cfg(test)]
mod tests;
#[cfg(feature = "wasm")]
pub mod wasm;

use super::low::{Address, Defined, ExitId, Instruction};
use super::thresholds::Thresholds;
use super::verify::Verified;
use crate::Cells;
use crate::machine::metered::{Halt, Machine};
use crate::optimize::ir::Node;
use frame::Frame;
use interpreter::Processor;
use jit::Native;

/// What runs hot code. Output, steps and errors are the same on each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    /// Machine code where the build and the system allow it, otherwise the interpreter. On a thread
    /// that has a runtime for WebAssembly, it is that.
    #[default]
    Native,
    /// As `Native`, with the instructions that it would choose on other processors of the architecture.
    Baseline,
    /// The interpreter.
    Interpreter,
}

impl Backend {
    /// Whether this build makes machine code for it.
    pub fn is_native(self) -> bool {
        #[cfg(feature = "wasm")]
        if wasm::runtime_of(self).is_some() {
            return true;
        }
        jit::EXISTS && self != Self::Interpreter
    }
}

/// The start of a line.
#[derive(Clone, Copy)]
pub struct Entry {
    pub address: Address,
    given: Defined,
}

pub struct Linked<'a> {
    instructions: Vec<Instruction>,
    /// For each exit, where it leads.
    links: Vec<Option<Address>>,
    /// For each exit, the instruction after the one that takes it, and what is set if it is linkable.
    exits: Vec<(Address, Option<Defined>)>,
    /// The same as machine code. If that ever fails, the interpreter takes over where it was.
    native: Option<Native>,
    /// The same as WebAssembly, which then takes the place of machine code.
    #[cfg(feature = "wasm")]
    wasm: Option<wasm::Modules>,
    /// The largest [`Verified::reach`].
    reach: i64,
    reads: bool,
    cells: Cells,
    thresholds: &'a Thresholds,
    frame: Box<Frame>,
}

impl<'a> Linked<'a> {
    pub fn new(cells: Cells, backend: Backend, thresholds: &'a Thresholds) -> Self {
        Self {
            instructions: Vec::new(),
            links: Vec::new(),
            exits: Vec::new(),
            native: backend.is_native().then(|| Native::new(cells, backend)),
            #[cfg(feature = "wasm")]
            wasm: wasm::Modules::new(backend),
            reach: 0,
            reads: false,
            cells,
            thresholds,
            frame: Frame::new(),
        }
    }

    pub fn length(&self) -> usize {
        self.instructions.len()
    }

    /// The instructions from `start` on.
    pub fn instructions(&self, start: Address) -> &[Instruction] {
        &self.instructions[start.0 as usize..]
    }

    /// The registers, as the last exit left them.
    pub fn registers(&mut self) -> &mut [u64] {
        &mut self.frame.registers
    }

    /// The number that the next new exit must have.
    pub fn next_exit(&self) -> ExitId {
        ExitId(self.exits.len() as u32)
    }

    /// Where `exit` leads, if it is linked.
    pub fn link_of(&self, exit: ExitId) -> Option<Address> {
        self.links[exit.0 as usize]
    }

    /// Where code goes on after a pause at `exit`.
    pub fn after(&self, exit: ExitId) -> Address {
        self.exits[exit.0 as usize].0
    }

    /// What a line that `exit` is linked to can be given.
    pub fn defined_at(&self, exit: ExitId) -> Defined {
        self.exits[exit.0 as usize].1.unwrap_or(Defined::NONE)
    }

    pub fn add(&mut self, verified: Verified) -> Entry {
        assert!(verified.line().first_exit == self.next_exit() && verified.cells() == self.cells);
        let start = self.instructions.len() as u32;
        self.reach = self.reach.max(verified.reach());
        for exit in verified.exits() {
            self.exits
                .push((Address(start + exit.taken_by + 1), exit.linkable));
            self.links.push(None);
        }
        #[cfg(feature = "wasm")]
        if let Some(wasm) = &mut self.wasm {
            wasm.add(&verified);
            self.native = None;
        }
        self.native
            .take_if(|native| native.add(&verified).is_none());
        let mut line = verified.into_line();
        self.reads =
            self.reads || (line.instructions.iter()).any(|it| matches!(it, Instruction::Read(..)));
        self.instructions.append(&mut line.instructions);
        Entry {
            address: Address(start),
            given: line.given,
        }
    }

    /// Makes `exit` lead to `entry`, if the verifier found that it may. Otherwise it still returns.
    pub fn link(&mut self, exit: ExitId, entry: Entry) {
        if (self.exits[exit.0 as usize].1).is_some_and(|set| set.covers(entry.given)) {
            self.links[exit.0 as usize] = Some(entry.address);
            #[cfg(feature = "wasm")]
            if let Some(wasm) = &mut self.wasm {
                wasm.note_link();
            }
            self.native
                .take_if(|native| native.link(exit, entry.address).is_none());
        }
    }

    /// The first and the last position of the window. A head outside it has no claimed cell in reach.
    pub fn window(&self, machine: &Machine) -> (i64, i64) {
        let (low, high) = machine.tape.claimed();
        let share = (high - low + 1) / self.thresholds.slack_divisor as i64;
        let slack = share.max(self.thresholds.slack as i64) + self.reach;
        (low - slack, high + slack)
    }

    pub fn admits(&self, machine: &Machine) -> bool {
        let (low, high) = self.window(machine);
        low <= machine.head && machine.head <= high
    }

    /// Runs from `entry` to an exit that is not linked. The head must be in the window.
    pub fn run(
        &mut self,
        entry: Address,
        machine: &mut Machine,
        at: &Node,
    ) -> Result<ExitId, Halt> {
        let (low, high) = self.window(machine);
        if let Err(fault) = machine.tape.reserve(low - self.reach..=high + self.reach) {
            return Err(machine.halt(Some(fault), 0, at));
        }
        let frame = &mut *self.frame;
        frame.fill(machine, (low, high), self.reads);
        let (tape, ran) = (machine.tape.bytes(), &mut machine.compiled.ran);
        let native = (self.native.as_mut()).and_then(|native| native.run(entry, frame, tape));
        #[cfg(feature = "wasm")]
        let native = native.or_else(|| {
            let processor = Processor {
                frame,
                tape,
                cells: self.cells,
                ran,
            };
            Some((self.wasm.as_mut()?).run(processor, &self.instructions, &self.links, entry))
        });
        ran.native += native.is_some() as u64;
        let exit = native.unwrap_or_else(|| {
            self.native = None;
            ran.interpreted += 1;
            let processor = Processor {
                frame,
                tape,
                cells: self.cells,
                ran,
            };
            processor.run(&self.instructions, &self.links, entry)
        });
        match frame.empty(machine) {
            Ok(()) => Ok(exit),
            Err(fault) => Err(machine.halt(Some(fault), 0, at)),
        }
    }
}

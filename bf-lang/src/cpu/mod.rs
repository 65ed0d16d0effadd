//! A CPU written in Brainfuck. It fetches, decodes and executes a program that is data on the tape.
//!
//! Each program gets a CPU of its own, with only the instructions that it uses.

mod alu;
mod bus;
mod image;
mod layout;
mod limb;
mod loader;
mod microcode;
mod mnemonic;
mod pointer;
mod probe;
mod routine;
mod signals;
mod traps;

use std::ops::Range;
use std::sync::Arc;

use bf_engine::code::{Code, Command};
use bf_engine::diagnostic::Diagnostic;

use crate::kit::{Abacus, Builder, Cell};
use bus::{Reach, Route, address_digit};
use layout::{
    ACCUMULATOR, ADDRESS_DIGITS, BUSY, FIRST_LINE, IP, NEXT, PENDING, PROGRESS, REGISTERS, RUNNING,
    SELECTOR, STRIDE, TAG, TARGET, Tracks, digit, digit_of, handler,
};
use microcode::{Microcode, State};
use pointer::Top;
use routine::Signal;

pub use image::{DATA_TAGS, Field, Footprint, Image, Instruction, MEMORY_WORDS, Word};
pub use mnemonic::{Mnemonic, Role};
pub use probe::{Content, Probe, Snapshot};

/// The sizes of program, in words, from which a longer hop is worth the commands that it takes.
const MIDDLE_FROM: usize = 48;
const FAR_FROM: usize = 1024;

/// Where the CPU has an `S` for a debugger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stops {
    Nowhere,
    /// Before it executes each word, and once more when the program has ended.
    AtEachWord,
}

/// The Brainfuck that loads `image` and runs it, and a reader of its tape.
pub fn build(image: Image, stops: Stops) -> Result<(Code, Arc<Probe>), Diagnostic> {
    let cpu = Cpu::new(&image)?;
    let mut b = Builder::new();
    // Loading belongs to no line, and is put down to the one that will run first.
    let mut words = image.words.iter().zip(&image.places);
    let first =
        words.find_map(|(word, place)| place.filter(|_| matches!(word, Word::Instruction(_))));
    b.set_span(first.unwrap_or_default());
    cpu.reset(&mut b);
    cpu.load(&mut b);
    let unsettled = cpu.run(&mut b, stops);
    let (tracks, start) = (cpu.tracks, cpu.start());
    let probe = Arc::new(Probe::new(image, tracks, start, unsettled));
    Ok((b.finish()?.with_locator(probe.clone()), probe))
}

/// The indices of the commands that `generate` emits.
fn commands_of(b: &mut Builder, generate: impl FnOnce(&mut Builder)) -> Range<usize> {
    let start = b.size() as usize;
    generate(b);
    start..b.size() as usize
}

struct Cpu<'a> {
    image: &'a Image,
    microcode: Microcode,
    tracks: Tracks,
    /// The digits of the instruction pointer that can matter.
    fetch_digits: usize,
    fetch_route: Route,
    data_route: Route,
}

impl<'a> Cpu<'a> {
    fn new(image: &'a Image) -> Result<Self, Diagnostic> {
        let microcode = Microcode::new(image)?;
        let has = |mnemonic| image.instructions().any(|used| used.mnemonic == mnemonic);
        let tracks = if microcode.uses(Signal::Push) || microcode.uses(Signal::Pop) {
            Tracks::MemoryAndStack
        } else {
            Tracks::Memory
        };
        let fetch_reach = match image.words.len() {
            ..MIDDLE_FROM => Reach::Near,
            MIDDLE_FROM..FAR_FROM => Reach::Middle,
            FAR_FROM.. => Reach::Far,
        };
        // A program that stores through pointers may use all of memory, and may even run there.
        let roams = image.footprint == Footprint::Unknown;
        let stores = roams && (has(Mnemonic::Set) || has(Mnemonic::Store));
        let fetch_digits = if stores {
            ADDRESS_DIGITS
        } else {
            image.field_digits
        };
        // One that pushes more than the addresses of its calls may recur deeply.
        let data_reach = if stores || roams && has(Mnemonic::Push) {
            Reach::Far
        } else if tracks == Tracks::MemoryAndStack {
            fetch_reach.max(Reach::Middle)
        } else {
            fetch_reach
        };
        Ok(Self {
            image,
            microcode,
            tracks,
            fetch_digits,
            fetch_route: Route::new(tracks, fetch_reach, fetch_digits),
            data_route: Route::everywhere(tracks, data_reach),
        })
    }

    /// The cell that the program starts on: the leftmost.
    fn start(&self) -> Cell {
        let lines_end = FIRST_LINE - self.microcode.ring.len() as i64;
        if self.microcode.uses(Signal::OutputNumber) {
            lines_end - alu::DECIMAL_CELLS
        } else {
            lines_end
        }
    }

    fn decimal(&self) -> Abacus {
        alu::decimal_abacus(self.start())
    }

    /// The cell that asks for `signal`.
    fn line(&self, signal: Signal) -> Cell {
        let index = self.microcode.ring.binary_search(&signal);
        FIRST_LINE - index.expect("every signal that is raised is in the ring") as i64
    }

    fn raise(&self, b: &mut Builder, signal: Signal) {
        b.add(self.line(signal), 1);
    }

    fn reset(&self, b: &mut Builder) {
        b.assume(self.start());
        if self.microcode.uses(Signal::OutputNumber) {
            self.decimal().prepare(b);
        }
        b.add(RUNNING, 1);
        REGISTERS.prepare(b);
        pointer::set(b, IP, self.image.start.wrapping_sub(1));
    }

    /// The CPU's loop. Returns the commands during which a backtrace cannot be trusted.
    fn run(&self, b: &mut Builder, stops: Stops) -> Vec<Range<usize>> {
        let stop = |b: &mut Builder| b.emit(Command::Show, (stops == Stops::AtEachWord).into());
        let mut unsettled = Vec::new();
        b.while_nonzero(RUNNING, |b| {
            unsettled.push(commands_of(b, |b| self.advance(b)));
            self.fetch(b);
            stop(b);
            self.decode(b, &self.microcode.opcodes);
            b.repeat(BUSY, |b| {
                for &signal in &self.microcode.ring {
                    b.repeat(self.line(signal), |b| {
                        let commands = commands_of(b, |b| self.perform(b, signal));
                        // `Read` takes a word apart for a moment, and that may be a call's address.
                        if signal.moves_a_pointer() || signal == Signal::Read {
                            unsettled.push(commands);
                        }
                    });
                }
                b.move_to(NEXT, SELECTOR);
                self.decode(b, &self.microcode.sequels);
            });
        });
        stop(b);
        unsettled
    }

    /// Moves the instruction pointer on, and puts it on the bus.
    fn advance(&self, b: &mut Builder) {
        let increment = |b: &mut Builder| pointer::increment(b, IP, Top::Wraps);
        if self.microcode.uses(Signal::Skip) || self.microcode.uses(Signal::Pass) {
            b.add(STRIDE, 1);
            b.repeat(STRIDE, increment);
        } else {
            increment(b);
        }
        if self
            .microcode
            .ring
            .iter()
            .any(|signal| signal.moves_a_pointer())
        {
            b.clear(PROGRESS);
        }
        pointer::copy(b, IP, self.fetch_digits, address_digit);
    }

    /// Brings that word home: its tag to the decoder, and its fields to their registers.
    fn fetch(&self, b: &mut Builder) {
        b.clear(TAG);
        REGISTERS.clear(b, ACCUMULATOR);

        let field = 0..self.image.field_digits;
        let columns = (field.clone()).chain(field.clone().map(|column| column + ADDRESS_DIGITS));
        let mut parts = vec![0];
        parts.extend(columns.map(|column| 1 + column as i64));
        self.fetch_route.read(b, &parts);

        pointer::set(b, TARGET, 0);
        if self.microcode.uses(Signal::Handler) {
            (0..ADDRESS_DIGITS).for_each(|column| b.clear(handler(column)));
        }
        for column in field.rev() {
            let far = digit(ACCUMULATOR, column + ADDRESS_DIGITS);
            b.move_to(far, digit(TARGET, column));
        }
        b.move_to(TAG, SELECTOR);
    }

    /// Raises the signals of the state that `SELECTOR` picks from `states`.
    fn decode(&self, b: &mut Builder, states: &[State]) {
        b.switch(SELECTOR, PENDING, states.len(), |b, index| {
            let state = &states[index];
            b.add(NEXT, state.next as i64);
            b.add(BUSY, (!state.signals.is_empty()).into());
            for &signal in &state.signals {
                self.raise(b, signal);
            }
            for column in 0..ADDRESS_DIGITS {
                b.add(handler(column), digit_of(state.handler.into(), column));
            }
        });
    }
}

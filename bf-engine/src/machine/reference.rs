//! The plain interpreter: one command at a time, and the oracle for everything else.
//!
//! A step here is one command.

use std::cell::Cell;

use bf_runtime::input::Decoder;

use crate::machine::host::{Host, Moment, TICK};
use crate::machine::outcome::{Compiled, Fault, Outcome, State, Stop};
use crate::program::code::{Code, Command, Failure, Locator};
use crate::program::limits::Limits;
use crate::text::source::Span;
use crate::{Overflow, Rules};

/// Runs `code` to its end or to a limit.
pub fn run(code: &Code, rules: Rules, limits: Limits, host: &mut dyn Host) -> Outcome {
    let mut machine = Reference::new(code, rules, limits);
    let mut stop = None;
    while stop.is_none() && machine.next_command().is_some() {
        let mut result = machine.step(host);
        if result.is_ok() && machine.steps.is_multiple_of(TICK) {
            result = host.tick(machine.steps).map_err(Fault::Io);
        }
        if let Err(fault) = result {
            stop = Some(Stop {
                fault,
                state: machine.state(),
            });
        }
    }
    let end = State {
        commands: code.commands().len()..code.commands().len(),
        ..machine.state()
    };
    Outcome {
        compiled: Compiled::default(),
        failure: machine.failure(),
        steps: machine.steps,
        tape: machine.tape_used(),
        stop,
        end,
    }
}

/// A machine that can be stepped and looked at.
#[derive(Clone)]
pub struct Reference<'a> {
    commands: &'a [Command],
    /// For each bracket, the index of the other one.
    partners: Vec<usize>,
    locator: Option<&'a dyn Locator>,
    /// The last answer of [`Self::place`].
    place: Cell<Option<Span>>,
    rules: Rules,
    limits: Limits,
    decoder: Decoder,
    next: usize,
    /// Cells 0, 1, 2 and so on, as far as the head has been.
    right: Vec<u32>,
    /// Cells -1, -2 and so on, likewise.
    left: Vec<u32>,
    /// The cells beyond those: blank, unless this machine took over from another.
    beyond: &'a dyn Fn(i64) -> u32,
    head: i64,
    steps: u64,
    written: u64,
}

impl<'a> Reference<'a> {
    /// A machine before its first command.
    pub fn new(code: &'a Code, rules: Rules, limits: Limits) -> Self {
        let commands = code.commands();
        let mut partners = vec![0; commands.len()];
        let mut open = Vec::new();
        for (at, command) in commands.iter().enumerate() {
            match command {
                Command::Open => open.push(at),
                Command::Close => {
                    partners[at] = open.pop().expect("the brackets of `Code` pair up");
                    let start = partners[at];
                    partners[start] = at;
                }
                _ => {}
            }
        }
        Self {
            commands,
            partners,
            locator: code.locator(),
            place: Cell::new(None),
            rules,
            limits,
            decoder: Decoder::new(rules),
            next: 0,
            right: vec![0],
            left: Vec::new(),
            beyond: &|_| 0,
            head: 0,
            steps: 0,
            written: 0,
        }
    }

    /// The same machine, taking over the tape of `moment` just before the command `next`.
    ///
    /// Its steps and its output count from there.
    pub fn resumed(self, next: usize, moment: &Moment<'a>) -> Self {
        Self {
            next,
            right: (0..=moment.head.max(0)).map(moment.cell).collect(),
            left: (moment.head..0).rev().map(moment.cell).collect(),
            beyond: moment.cell,
            head: moment.head,
            ..self
        }
    }

    /// The same machine after this much input, so that a message counts its lines from the start.
    pub fn having_read(mut self, bytes: &[u8]) -> Self {
        bytes.iter().for_each(|&byte| self.decoder.pass(byte));
        self
    }

    /// The index of the command that runs next, or `None` once the program has ended.
    pub fn next_command(&self) -> Option<usize> {
        (self.next < self.commands.len()).then_some(self.next)
    }

    /// Runs the next command. After a fault it is still the next one.
    pub fn step(&mut self, host: &mut dyn Host) -> Result<(), Fault> {
        let Some(&command) = self.commands.get(self.next) else {
            return Ok(());
        };
        if self.steps == self.limits.steps {
            return Err(Fault::Steps);
        }
        let cell = *self.current();
        let max = self.rules.cells.max();
        let saturate = self.rules.overflow == Overflow::Saturate;
        match command {
            Command::Right => self.move_to(self.head + 1)?,
            Command::Left => self.move_to(self.head - 1)?,
            Command::Increment if saturate && cell == max => {}
            Command::Decrement if saturate && cell == 0 => {}
            Command::Increment => *self.current() = cell.wrapping_add(1) & max,
            Command::Decrement => *self.current() = cell.wrapping_sub(1) & max,
            Command::Write => self.write(&[cell as u8], host)?,
            Command::WriteHex => self.write(format!("({cell:x})").as_bytes(), host)?,
            Command::Read => {
                let value = self.decoder.read(cell, || host.read().map_err(Fault::Io))?;
                *self.current() = value.ok_or(Fault::EndOfInput)?;
            }
            Command::Open if cell == 0 => self.next = self.partners[self.next],
            Command::Close if cell != 0 => self.next = self.partners[self.next],
            Command::Open | Command::Close => {}
            Command::Quit => self.next = self.commands.len() - 1,
            Command::Show => host.show(&self.state()),
        }
        self.next += 1;
        self.steps += 1;
        Ok(())
    }

    /// The position of the head.
    pub fn head(&self) -> i64 {
        self.head
    }

    /// The value of the cell at `position`.
    pub fn cell(&self, position: i64) -> u32 {
        let cell = match usize::try_from(position) {
            Ok(index) => self.right.get(index),
            Err(_) => self.left.get(!position as usize),
        };
        cell.copied().unwrap_or_else(|| (self.beyond)(position))
    }

    /// The machine just before its next command.
    pub fn state(&self) -> State {
        let commands = self.next..self.commands.len().min(self.next + 1);
        State {
            place: self.place(),
            read_past_end: self.decoder.has_met_end(),
            ..State::new(commands, self.steps, self.head, |at| self.cell(at))
        }
    }

    /// The user's place, where only the tape can tell it.
    ///
    /// While the program is moving the cells that tell it, the last answer stands.
    pub fn place(&self) -> Option<Span> {
        let locator = self.locator?;
        if locator.can_locate_at(self.next) || self.place.get().is_none() {
            self.place.set(locator.locate(&|at| self.cell(at)));
        }
        self.place.get()
    }

    /// How a high-level program failed, if it has ended and did.
    pub fn failure(&self) -> Option<Failure> {
        let locator = self.locator.filter(|_| self.next_command().is_none())?;
        locator.failure(&|at| self.cell(at))
    }

    fn tape_used(&self) -> u64 {
        (self.left.len() + self.right.len()) as u64
    }

    #[inline]
    fn current(&mut self) -> &mut u32 {
        if self.head >= 0 {
            &mut self.right[self.head as usize]
        } else {
            &mut self.left[!self.head as usize]
        }
    }

    #[inline]
    fn move_to(&mut self, head: i64) -> Result<(), Fault> {
        if head == self.right.len() as i64 || !head == self.left.len() as i64 {
            if self.tape_used() >= self.limits.tape {
                return Err(Fault::Tape);
            }
            if head < 0 {
                &mut self.left
            } else {
                &mut self.right
            }
            .push((self.beyond)(head));
        }
        self.head = head;
        Ok(())
    }

    fn write(&mut self, bytes: &[u8], host: &mut dyn Host) -> Result<(), Fault> {
        for &byte in bytes {
            if self.written == self.limits.output {
                return Err(Fault::Output);
            }
            host.write(&[byte]).map_err(Fault::Io)?;
            self.written += 1;
        }
        Ok(())
    }
}

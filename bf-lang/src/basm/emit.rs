//! Translates resolved instructions one by one.
//!
//! Where each leaves the head is part of the language, because `ASUM` can observe it.

use bf_engine::code::{Code, Command};
use bf_engine::diagnostic::Diagnostic;

use super::aliases::{AliasId, Visible};
use super::builtin::Builtin;
use super::resolved::Value::{Number, Scope, Text};
use super::resolved::{Action, Program, Step, Value};
use crate::debug::{Purpose, Reached, Stops};
use crate::expansion::{Expanded, Expansion};
use crate::kit::{Builder, Cell};

/// The Brainfuck of `program`. With `stops` to fill in, it has an `S` before each instruction.
pub fn program<'a>(
    program: &'a Program<'a>,
    expansion: Expansion<'a>,
    stops: Option<&'a mut Stops<Visible>>,
) -> Result<Code, Diagnostic> {
    let mut emitter = Emitter {
        scopes: &program.scopes,
        code: Builder::new(),
        expansion,
        stops,
    };
    match emitter.steps(&program.entry) {
        Ok(()) => {
            emitter.stop(Reached::End, program.last_alias);
            emitter.code.finish()
        }
        Err(error) => Err(emitter.expansion.trace(*error)),
    }
}

struct Emitter<'a> {
    scopes: &'a [Vec<Step<'a>>],
    code: Builder,
    expansion: Expansion<'a>,
    stops: Option<&'a mut Stops<Visible>>,
}

impl<'a> Emitter<'a> {
    /// It does not recurse, since aliases let a short text nest its scopes to any depth.
    fn steps(&mut self, mut rest: &'a [Step<'a>]) -> Expanded<()> {
        // Each step whose scope is being emitted, and the steps that follow it.
        let mut open = Vec::new();
        loop {
            if let Some((step, after)) = rest.split_first() {
                rest = after;
                if let Some(scope) = self.begin(step)? {
                    self.expansion.descend(step.span)?;
                    open.push((step, after));
                    rest = &self.scopes[scope];
                }
            } else if let Some((step, after)) = open.pop() {
                rest = after;
                self.expansion.ascend();
                self.end(step)?;
            } else {
                return Ok(());
            }
        }
    }

    /// Emits `step` up to its scope, which it returns if it has one.
    fn begin(&mut self, step: &Step<'a>) -> Expanded<Option<usize>> {
        self.code.set_span(step.span);
        self.stop_at(step);
        match step.action {
            Action::Meta(call, body) => {
                self.expansion.enter(call)?;
                if let Some(stops) = &mut self.stops {
                    stops.enter(call.name, call.span);
                }
                Ok(Some(body))
            }
            Action::Builtin(builtin, ref values) => {
                self.builtin(builtin, values, step)?;
                self.check_size(values)?;
                Ok(match values[..] {
                    [.., Scope(body)] => Some(body),
                    _ => None,
                })
            }
        }
    }

    /// Emits what follows the scope of `step`.
    fn end(&mut self, step: &Step) -> Expanded<()> {
        self.code.set_span(step.span);
        match &step.action {
            Action::Meta(..) => {
                if let Some(stops) = &mut self.stops {
                    stops.leave();
                }
                self.expansion.leave();
            }
            Action::Builtin(_, values) => {
                if let [Number(a), Number(n), _] = values[..] {
                    self.stop_at(step);
                    shifted(&mut self.code, cell(a), n, Builder::close);
                    self.check_size(values)?;
                }
            }
        }
        Ok(())
    }

    fn stop_at(&mut self, step: &Step) {
        self.stop(Reached::Statement(step.span), step.newest_alias);
    }

    fn stop(&mut self, reached: Reached, newest: Option<AliasId>) {
        if let Some(stops) = &mut self.stops {
            let head = self.code.head();
            stops.add(Purpose::Reached(reached), Visible { newest, head });
            self.code.emit(Command::Show, 1);
        }
    }

    /// Fails if an instruction with these arguments has made the program too large.
    fn check_size(&self, values: &[Value]) -> Result<(), Diagnostic> {
        self.code.check_size().map_err(|error| {
            values.iter().fold(error, |error, value| match *value {
                Number(wrapped) if (wrapped as i32) < 0 => error.note(format!(
                    "an argument is {wrapped}, which is what {} wraps to",
                    wrapped as i32
                )),
                _ => error,
            })
        })
    }

    fn builtin(&mut self, builtin: Builtin, values: &[Value], step: &Step) -> Expanded<()> {
        let span = step.span;
        self.expansion.charge(1, span)?;
        if let [.., Text(text)] = values {
            self.expansion.charge_bulk(text.len(), span)?;
        }
        let code = &mut self.code;
        match (builtin, values) {
            (Builtin::Zero, &[Number(a)]) => code.clear(cell(a)),
            (Builtin::Increase, &[Number(a), Number(n)]) => add_at(code, cell(a), n.into()),
            (Builtin::Decrease, &[Number(a), Number(n)]) => add_at(code, cell(a), -i64::from(n)),
            (Builtin::AddCell, &[Number(a), Number(b)]) => code.move_to(cell(b), cell(a)),
            (Builtin::SubtractCell, &[Number(a), Number(b)]) => {
                code.drain(cell(b), &[(cell(a), -1)]);
            }
            (Builtin::Copy, &[Number(a), Number(b), Number(c)]) => {
                code.drain(cell(a), &[(cell(b), 1), (cell(c), 1)]);
            }
            (Builtin::In, &[Number(a)]) => code.read(cell(a)),
            (Builtin::Out, &[Number(a)]) => code.write(cell(a)),
            (Builtin::LoadString, &[Number(a), Text(text)]) => {
                for (offset, byte) in (0..).zip(text.bytes()) {
                    add_at(code, cell(a) + offset, byte.into());
                }
            }
            (Builtin::PrintString, &[Number(a), Text(text)]) => print_through(code, cell(a), text),
            (Builtin::Raw, &[Text(text)]) => code.raw(text),
            (Builtin::MoveHead, &[Number(a)]) => code.go(cell(a)),
            (Builtin::Assume, &[Number(a)]) => code.assume(cell(a)),
            (Builtin::Inline, _) => {}
            (Builtin::WhileNotEqual, &[Number(a), Number(n), _]) => {
                shifted(code, cell(a), n, Builder::open)
            }
            _ => unreachable!("the arguments were checked against `BUILTINS`"),
        }
        Ok(())
    }
}

fn cell(address: u32) -> Cell {
    Cell(address.into())
}

/// `cell += amount`. The head ends on `cell` even if `amount` is 0.
fn add_at(code: &mut Builder, cell: Cell, amount: i64) {
    code.go(cell);
    code.add(cell, amount);
}

/// A bracket that compares `cell` with `value` rather than with 0.
fn shifted(code: &mut Builder, cell: Cell, value: u32, bracket: fn(&mut Builder, Cell)) {
    code.add(cell, -i64::from(value));
    bracket(code, cell);
    code.add(cell, value.into());
}

/// Clears `cell`, and steps it from each byte to the next, or from 0 where that is nearer.
fn print_through(code: &mut Builder, cell: Cell, text: &str) {
    code.clear(cell);
    let mut held = 0;
    for wanted in text.bytes().map(i64::from) {
        if wanted < (wanted - held).abs() {
            code.clear(cell);
            held = 0;
        }
        code.add(cell, wanted - held);
        code.write(cell);
        held = wanted;
    }
    code.clear(cell);
}

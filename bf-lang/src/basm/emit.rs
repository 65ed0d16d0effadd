//! Translates resolved instructions one by one.
//!
//! Where each leaves the head is part of the language, because `ASUM` can observe it.

use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::builtin::Builtin;
use super::resolved::Value::{Number, Scope, Text};
use super::resolved::{Program, Step, Value};
use crate::expansion::Expansion;
use crate::kit::{Builder, Cell};

pub fn program<'a>(program: &'a Program<'a>, expansion: Expansion<'a>) -> Result<Code, Diagnostic> {
    let mut emitter = Emitter {
        scopes: &program.scopes,
        code: Builder::new(),
        expansion,
    };
    match emitter.steps(&program.entry) {
        Ok(()) => emitter.code.finish(),
        Err(error) => Err(emitter.expansion.trace(error)),
    }
}

struct Emitter<'a> {
    scopes: &'a [Vec<Step<'a>>],
    code: Builder,
    expansion: Expansion<'a>,
}

impl<'a> Emitter<'a> {
    fn steps(&mut self, steps: &'a [Step<'a>]) -> Result<(), Diagnostic> {
        for step in steps {
            match step {
                Step::Meta(call, body) => {
                    self.expansion.enter(*call);
                    self.scope(*body, call.span)?;
                    self.expansion.leave();
                }
                Step::Builtin(builtin, values, span) => {
                    let outer = self.code.set_span(*span);
                    self.builtin(*builtin, values, *span)?;
                    self.code.set_span(outer);
                    self.check_size(values)?;
                }
            }
        }
        Ok(())
    }

    fn scope(&mut self, scope: usize, span: Span) -> Result<(), Diagnostic> {
        self.expansion.descend(span)?;
        self.steps(&self.scopes[scope])?;
        self.expansion.ascend();
        Ok(())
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

    fn builtin(
        &mut self,
        builtin: Builtin,
        values: &[Value],
        span: Span,
    ) -> Result<(), Diagnostic> {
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
                for (offset, character) in (0..).zip(text.chars()) {
                    add_at(code, cell(a) + offset, character as i64);
                }
            }
            (Builtin::PrintString, &[Number(a), Text(text)]) => print_through(code, cell(a), text),
            (Builtin::Raw, &[Text(text)]) => code.raw(text),
            (Builtin::MoveHead, &[Number(a)]) => code.go(cell(a)),
            (Builtin::Assume, &[Number(a)]) => code.assume(cell(a)),
            (Builtin::Inline, &[Scope(body)]) => self.scope(body, span)?,
            (Builtin::WhileNotEqual, &[Number(a), Number(n), Scope(body)]) => {
                shifted(code, cell(a), n, Builder::open);
                self.check_size(values)?;
                self.scope(body, span)?;
                shifted(&mut self.code, cell(a), n, Builder::close);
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

/// Steps `cell` from each character to the next, or from 0 where that is nearer.
fn print_through(code: &mut Builder, cell: Cell, text: &str) {
    let mut held = 0;
    for wanted in text.chars().map(|character| character as i64) {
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

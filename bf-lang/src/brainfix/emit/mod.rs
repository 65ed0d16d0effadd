//! Operations to Brainfuck.
//!
//! ```text
//! … digit digit digit | porch  row 0  row 1 …
//!   numbers             arrays
//! ```
//!
//! A variable holds cells only while it lives, and free cells are 0. An operand that is read for
//! the last time is used up rather than copied.

mod array;
mod failure;
mod flow;
mod formula;
mod storage;

use bf_engine::code::{Code, Command};
use bf_engine::diagnostic::Diagnostic;

use self::array::Columns;
use self::failure::Record;
use self::flow::Open;
use super::bounds::Bounds;
use super::fault::{self, Fault};
use super::ir::{Operand, Operation, Program, Variable};
use super::lifetimes::Lifetimes;
use super::variables::{Placement, Storage};
use crate::kit::number::{Pool, kept};
use crate::kit::{Builder, Cell, Typewriter};

/// How many cells constant text is written through.
const KEYS: usize = 3;

/// The Brainfuck, and where it keeps the variables that its stops show.
pub fn program(program: &Program, bounds: Bounds) -> Result<(Code, Placement), Diagnostic> {
    let lifetimes = Lifetimes::of(program);
    let may_fail = (program.operations.iter()).any(|(it, _)| bounds.may_fail(program, it));
    let mut pool = Pool::default();
    let mut emitter = Emitter {
        program,
        columns: Columns::assign(program, &bounds, &lifetimes),
        bounds,
        lifetimes: &lifetimes,
        code: Builder::new(),
        record: may_fail.then(|| Record::new(&mut pool)),
        pool,
        digits: vec![None; program.variables.len()],
        at: 0,
        emptied: Vec::new(),
        open: Vec::new(),
        shown: vec![None; program.variables.len()],
    };
    for (at, (operation, span)) in program.operations.iter().enumerate() {
        emitter.at = at;
        emitter.code.set_span(*span);
        emitter.operation(operation);
        emitter.code.check_size()?;
    }
    if let Some(record) = &emitter.record {
        record.write_code(&mut emitter.code, &mut emitter.pool);
    }
    let extent = emitter.pool.extent();
    emitter.code.reserve(extent);
    let placement = Placement {
        storage: emitter.shown,
        start: Cell(0) - i64::from(extent),
    };
    let faults = emitter.record.map(|it| it.into_map(placement.start));
    Ok((fault::attach(emitter.code.finish()?, faults), placement))
}

struct Emitter<'a> {
    program: &'a Program,
    bounds: Bounds,
    lifetimes: &'a Lifetimes,
    columns: Columns,
    code: Builder,
    pool: Pool,
    record: Option<Record>,
    /// Where each living number lies, and the length of each array that is replaced.
    digits: Vec<Option<Vec<Cell>>>,
    /// The current operation.
    at: usize,
    /// The numbers that it has used up.
    emptied: Vec<Variable>,
    /// The branches and loops around it.
    open: Vec<Open>,
    /// The cells of each variable that a stop has shown.
    shown: Vec<Option<Storage>>,
}

impl Emitter<'_> {
    fn operation(&mut self, operation: &Operation) {
        match *operation {
            Operation::Set(target, formula) => self.set(target, formula),
            Operation::Step { counter, step, .. } => {
                let (counter, step) = (self.digits_of(counter), self.read(step));
                self.code.add_number(&mut self.pool, &counter, &step);
            }
            Operation::Store {
                array,
                index,
                value,
            } => self.store(array, index, value),
            Operation::Fill(array, ref values) => self.fill(array, values),
            Operation::Replace { array, source } => self.replace(array, source),
            Operation::PrintArray(array) => self.print_array(array),
            Operation::PrintBytes(_) => self.print_bytes(),
            Operation::PrintCharacter(variable) => self.print_character(variable),
            Operation::PrintDecimal(variable) => {
                let value = self.peek(Operand::Variable(variable));
                self.unless_failed(|b, pool| b.write_decimal(pool, &value));
            }
            // These free what dies with them before they open.
            Operation::If(condition) => return self.open_if(condition),
            Operation::IfElse(condition) => return self.open_if_else(condition),
            Operation::Repeat(trip_count) => return self.open_repeat(trip_count),
            Operation::While { counter, stop } => return self.open_while(counter, stop),
            Operation::Stop(ref variables) => {
                self.stop(variables);
                // Nothing needs clearing after the last stop.
                if self.at + 1 == self.program.operations.len() {
                    return;
                }
            }
            Operation::Else => self.open_else(),
            Operation::End => self.close(),
        }
        self.free_dying();
    }

    fn stop(&mut self, variables: &[Variable]) {
        for &variable in variables {
            if self.shown[variable.0].is_none() {
                self.shown[variable.0] = Some(match self.program.is_array(variable) {
                    true => self.array_storage(variable),
                    false => Storage::Number(kept(&self.digits_of(variable))),
                });
            }
        }
        self.unless_failed(|b, _| b.emit(Command::Show, 1));
    }

    fn print_character(&mut self, variable: Variable) {
        let digits = self.digits_of(variable);
        if self.may_fail() {
            let flag = self.pool.digit();
            self.code.flag_nonzero(&kept(&digits[1..]), flag, true);
            self.fail_if(flag, Fault::NotAByte, &[]);
        }
        self.unless_failed(|b, _| b.write(digits[0]));
    }

    /// The first of a run of operations that print constants prints them all, on one typewriter.
    fn print_bytes(&mut self) {
        let (before, rest) = self.program.operations.split_at(self.at);
        if matches!(before.last(), Some((Operation::PrintBytes(_), _))) {
            return;
        }
        self.unless_failed(|b, pool| {
            let mut typewriter = Typewriter::new(&pool.number(KEYS));
            for (operation, span) in rest {
                let Operation::PrintBytes(bytes) = operation else {
                    return pool.release(&typewriter.finish(b));
                };
                b.set_span(*span);
                for &byte in bytes {
                    if b.is_full() {
                        return;
                    }
                    typewriter.write(b, byte);
                }
            }
        });
    }
}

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
mod flow;
mod formula;
mod storage;

use bf_engine::code::{Code, Command};
use bf_engine::diagnostic::Diagnostic;

use self::array::Columns;
use self::flow::Open;
use super::bounds::Bounds;
use super::ir::{Operand, Operation, Program, Variable};
use super::lifetimes::Lifetimes;
use super::variables::{Placement, Storage};
use crate::kit::number::Pool;
use crate::kit::{Builder, Cell, Typewriter};

/// How many cells constant text is written through.
const KEYS: usize = 3;

/// The Brainfuck, and where it keeps the variables that its stops show.
pub fn program(program: &Program) -> Result<(Code, Placement), Diagnostic> {
    let (bounds, lifetimes) = (Bounds::of(program), Lifetimes::of(program));
    let mut pool = Pool::default();
    let mut emitter = Emitter {
        program,
        columns: Columns::assign(program, &bounds, &lifetimes),
        bounds,
        lifetimes: &lifetimes,
        code: Builder::new(),
        held_input: pool.digit(),
        pool,
        digits: vec![None; program.variables.len()],
        at: 0,
        emptied: Vec::new(),
        open: Vec::new(),
        typewriter: None,
        shown: vec![None; program.variables.len()],
    };
    for (at, (operation, span)) in program.operations.iter().enumerate() {
        emitter.at = at;
        emitter.code.set_span(*span);
        emitter.operation(operation);
        emitter.code.check_size()?;
    }
    let extent = emitter.pool.extent();
    emitter.code.reserve(extent);
    let placement = Placement {
        storage: emitter.shown,
        start: Cell(0) - i64::from(extent),
    };
    Ok((emitter.code.finish()?, placement))
}

struct Emitter<'a> {
    program: &'a Program,
    bounds: Bounds,
    lifetimes: &'a Lifetimes,
    columns: Columns,
    code: Builder,
    pool: Pool,
    /// The byte that ended the last number of the input.
    held_input: Cell,
    /// Where each living number lies.
    digits: Vec<Option<Vec<Cell>>>,
    /// The current operation.
    at: usize,
    /// The numbers that it has used up.
    emptied: Vec<Variable>,
    /// The branches and loops around it.
    open: Vec<Open>,
    /// It lasts for a run of operations that print constants.
    typewriter: Option<Typewriter>,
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
            Operation::PrintBytes(ref bytes) => self.print_bytes(bytes),
            Operation::PrintCharacter(variable) => {
                let lowest = self.digits_of(variable)[0];
                self.code.write(lowest);
            }
            Operation::PrintDecimal(variable) => {
                let value = self.read(Operand::Variable(variable));
                self.code.write_three_digits(&mut self.pool, &value);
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
                    false => Storage::Number(self.digits_of(variable)),
                });
            }
        }
        self.code.emit(Command::Show, 1);
    }

    fn print_bytes(&mut self, bytes: &[u8]) {
        let mut typewriter =
            (self.typewriter.take()).unwrap_or_else(|| Typewriter::new(&self.pool.number(KEYS)));
        for &byte in bytes {
            typewriter.write(&mut self.code, byte);
            if self.code.is_full() {
                break;
            }
        }
        match self.program.operations.get(self.at + 1) {
            Some((Operation::PrintBytes(_), _)) => self.typewriter = Some(typewriter),
            Some(_) => self.pool.release(&typewriter.finish(&mut self.code)),
            None => {}
        }
    }
}

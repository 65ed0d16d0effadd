//! Statements as [bytecode](bf_runtime::bytecode), which costs a compiler no more than a string.

use bf_runtime::bytecode::{self as op, LONG, ROW};

use super::statement::{Bytecode, Slot, Statement, Value};
use crate::Cells;
use crate::optimize::ir::Operator;

pub(super) fn encode(statements: Vec<Statement>, cells: Cells) -> Bytecode {
    let mut encoder = Encoder {
        code: Bytecode::default(),
        unused_bits: 32 - 8 * cells.bytes() as u32,
        open: Vec::new(),
    };
    for statement in statements {
        encoder.statement(statement);
    }
    encoder.code
}

struct Encoder {
    code: Bytecode,
    /// The bits of a `u32` that a cell lacks.
    unused_bits: u32,
    /// For each open block, where its body starts, and the cell that it tests if it is a loop.
    open: Vec<(usize, Option<usize>)>,
}

impl Encoder {
    fn statement(&mut self, statement: Statement) {
        match statement {
            Statement::OpenWindow => {}
            Statement::Shift(distance) => self.row(op::SHIFT, 0, 0, distance as i32),
            Statement::Update(to, operator, value) => self.update(to, operator, value),
            Statement::Scan { at, stride, until } => {
                self.row(op::LOAD_NUMBER, 0, 0, until as i32);
                self.row(op::SCAN, at, 0, stride);
            }
            Statement::Read(at) => self.row(op::READ, at, 0, 0),
            Statement::Write(at) => self.row(op::WRITE, at, 0, 0),
            Statement::WriteHex(at) => self.row(op::WRITE_HEX, at, 0, 0),
            Statement::Show(at) => self.row(op::SHOW, at, 0, 0),
            Statement::Print(text) => {
                self.row(op::PRINT, 0, 0, text.len() as i32);
                let rows = &mut self.code.rows;
                rows.extend_from_slice(&text);
                rows.resize(rows.len().next_multiple_of(ROW), 0);
            }
            Statement::Quit => self.row(op::QUIT, 0, 0, 0),
            Statement::Step(turns) => self.row(op::STEP, 0, 0, turns as i32),
            Statement::Call(function) => {
                self.row(op::CALL, 0, 0, self.code.parts.len() as i32);
                self.code.parts.push(function);
            }
            Statement::While(at) => self.open(op::JUMP_IF_ZERO, at, Some(at)),
            Statement::If(Slot::Cell(at)) => self.open(op::JUMP_IF_ZERO, at, None),
            Statement::IfZero(Slot::Cell(at)) => self.open(op::JUMP_UNLESS_ZERO, at, None),
            Statement::If(Slot::Temp(at)) => self.open(op::JUMP_IF_TEMP_ZERO, at.into(), None),
            Statement::IfZero(Slot::Temp(at)) => {
                self.open(op::JUMP_UNLESS_TEMP_ZERO, at.into(), None);
            }
            Statement::Else => {
                self.row(op::JUMP, 0, 0, i32::MAX);
                self.close();
                self.open.push((self.code.rows.len(), None));
            }
            Statement::End => self.close(),
            Statement::Travel { .. }
            | Statement::Restore { .. }
            | Statement::Interpret(_)
            | Statement::CheckFaults => {
                unreachable!("only native functions have these")
            }
        }
    }

    fn update(&mut self, to: Slot, operator: Operator, value: Value) {
        if let (Slot::Cell(to), Some((opcode, from, number))) = (to, one_row(operator, value)) {
            // These wrap, so a large number may be a small negative one.
            let signed = (number << self.unused_bits) as i32 >> self.unused_bits;
            return self.row(opcode, to, from, signed);
        }
        let (load, from, number) = match value {
            Value::Constant(number) => (op::LOAD_NUMBER, 0, number),
            Value::Scaled(Slot::Cell(from), factor) => (op::LOAD_CELL, from, factor),
            Value::Scaled(Slot::Temp(from), factor) => (op::LOAD_TEMP, from.into(), factor),
        };
        self.row(load, 0, from, number as i32);
        let operator = match operator {
            Operator::Set => op::ASSIGN,
            Operator::Add => op::SUM,
            Operator::Multiply => op::PRODUCT,
            Operator::Min => op::LEAST,
            Operator::Divide => op::QUOTIENT,
            Operator::SaturatingAdd => op::SATURATING_SUM,
            Operator::SaturatingSub => op::SATURATING_DIFFERENCE,
        };
        match to {
            Slot::Cell(to) => self.row(op::UPDATE_CELL, to, operator.into(), 0),
            Slot::Temp(to) => self.row(op::UPDATE_TEMP, to.into(), operator.into(), 0),
        }
    }

    /// A jump over the block, whose length `close` fills in.
    fn open(&mut self, jump: u8, at: usize, repeats: Option<usize>) {
        self.row(jump, at, 0, i32::MAX);
        self.open.push((self.code.rows.len(), repeats));
    }

    fn close(&mut self) {
        let (body, repeats) = self.open.pop().expect("blocks pair up");
        let length = |code: &Bytecode| ((code.rows.len() - body) / ROW) as i32;
        if let Some(at) = repeats {
            let back = -length(&self.code) - 1;
            self.row(
                op::JUMP_UNLESS_ZERO,
                at,
                0,
                back - i32::from(!is_short(back)),
            );
        }
        let skipped = length(&self.code).to_le_bytes();
        self.code.rows[body - ROW..body].copy_from_slice(&skipped);
    }

    fn row(&mut self, opcode: u8, to: usize, from: usize, number: i32) {
        let short = if is_short(number) { number as u8 } else { LONG };
        let rows = &mut self.code.rows;
        rows.extend_from_slice(&[opcode, to as u8, from as u8, short]);
        if short == LONG {
            rows.extend_from_slice(&number.to_le_bytes());
        }
    }
}

fn is_short(number: i32) -> bool {
    number.unsigned_abs() < LONG as u32
}

/// The opcode, `from` and number of an update of a cell that needs no operand.
fn one_row(operator: Operator, value: Value) -> Option<(u8, usize, u32)> {
    Some(match (operator, value) {
        (Operator::Set, Value::Constant(number)) => (op::SET, 0, number),
        (Operator::Add, Value::Constant(number)) => (op::ADD, 0, number),
        (Operator::Set, Value::Scaled(Slot::Cell(from), factor)) => (op::SET_SCALED, from, factor),
        (Operator::Add, Value::Scaled(Slot::Cell(from), factor)) => (op::ADD_SCALED, from, factor),
        _ => return None,
    })
}

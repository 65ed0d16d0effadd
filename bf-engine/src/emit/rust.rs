//! A translation as Rust. The same functions run on the runtime's machine or on a stand-alone one.

use super::faults::FaultTable;
use super::listing::Listing;
use super::statement::{Slot, Statement, Value};
use super::translation::{Function, Translation};
use crate::optimize::ir::Operator;
use crate::program::code::Digits;
use crate::text::number::grouped;
use crate::{Cells, Rules};

#[cfg(feature = "cli")]
pub(super) fn program(translation: &Translation) -> String {
    let printer = Printer::new(translation.rules.cells, Layout::Integers, Runner::Own);
    super::template::fill(include_str!("machine.rs.in"), translation, grouped)
        + &printer.functions(translation)
}

pub(super) fn module(translation: &Translation) -> String {
    let Translation {
        width,
        start,
        reads_text,
        ..
    } = translation;
    let Rules {
        cells,
        eof,
        overflow,
        read,
    } = translation.rules;
    let [steps, tape, output] = [
        translation.limits.steps,
        translation.limits.tape,
        translation.limits.output,
    ]
    .map(grouped);
    let (cell, layout) = match cells {
        Cells::U8 => ("u8".to_owned(), Layout::Integers),
        _ => (format!("[u8; {}]", cells.bytes()), Layout::Bytes),
    };
    let functions = Printer::new(cells, layout, Runner::Runtime).functions(translation);
    format!(
        "use ::core::prelude::v1::*;
use self::runtime::Halt;

type Machine<'m, 'a> = runtime::Machine<'m, 'a, {cell}, {width}>;

const OPTIONS: runtime::Options = runtime::Options {{
    cells: runtime::Cells::{cells:?},
    eof: runtime::Eof::{eof:?},
    overflow: runtime::Overflow::{overflow:?},
    read: runtime::Read::{read:?},
    max_steps: {steps},
    max_tape: {tape},
    max_output: {output},
    reads_text: {reads_text},
}};

pub(super) const PROGRAM: runtime::Program =
    runtime::program(|host| Machine::run(host, &OPTIONS, {start}, part_0));
{functions}"
    )
}

/// What the elements of a window are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    Integers,
    /// Arrays of little-endian bytes.
    Bytes,
}

/// The machine that the functions run on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Runner {
    /// The one that a stand-alone program carries.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    Own,
    /// The runtime's, of which each function takes a local stand-in.
    Runtime,
}

struct Printer {
    integer: String,
    max: u32,
    layout: Layout,
    runner: Runner,
}

impl Printer {
    fn new(cells: Cells, layout: Layout, runner: Runner) -> Self {
        Self {
            integer: format!("u{}", 8 * cells.bytes()),
            max: cells.max(),
            layout,
            runner,
        }
    }

    fn functions(&self, translation: &Translation) -> String {
        let mut listing = Listing::default();
        for (number, function) in translation.functions.iter().enumerate() {
            self.function(number, function, &mut listing);
        }
        if let Some(table) = &translation.faults {
            self.faults(table, &mut listing);
        }
        listing.text
    }

    fn faults(&self, table: &FaultTable, listing: &mut Listing) {
        let path = match self.runner {
            Runner::Own => "FaultTable",
            Runner::Runtime => "runtime::FaultTable",
        };
        listing.line("");
        listing.line(&format!("const FAULTS: {path} = {path} {{"));
        for (name, Digits { first, stride }) in table.numbers {
            listing.line(&format!("{name}: ({}, {}),", signed(first), signed(stride)));
        }
        listing.line(&format!("stack_stride: {},", signed(table.stack_stride)));
        // `Debug` spells a string as a literal, whatever it holds.
        listing.line(&format!("causes: &{:?},", table.causes));
        listing.line(&format!("places: &{:?},", table.places));
        listing.line(&format!("frames: &{:?},", table.frames));
        listing.line("};");
    }

    fn function(&self, number: usize, function: &Function, listing: &mut Listing) {
        let Function { statements, temps } = function;
        let stands_in = self.runner == Runner::Runtime && !statements.is_empty();
        let parameter = match (statements.is_empty(), stands_in) {
            (true, _) => "_",
            (_, true) => "caller",
            (_, false) => "machine",
        };
        listing.line("");
        // Inlined into its one caller, it would make the huge function that it is there to avoid.
        listing.line("#[inline(never)]");
        listing.line(&format!(
            "fn part_{number}({parameter}: &mut Machine) -> Result<(), Halt> {{"
        ));
        if stands_in {
            listing.line("let mut machine = caller.stand_in();");
        }
        if *temps > 0 {
            listing.line(&format!("let mut temp = [0_{}; {temps}];", self.integer));
        }
        let windows = statements.iter().filter(|&line| line.opens_window());
        let mut declaration = if windows.count() > 1 {
            "let mut "
        } else {
            "let "
        };
        for statement in statements {
            let mut lines = self.statement(statement);
            if statement.opens_window() {
                lines.insert_str(0, std::mem::take(&mut declaration));
            }
            lines.lines().for_each(|line| listing.line(line));
        }
        if stands_in {
            listing.line("let view = machine.into_view();");
            listing.line("caller.resume(view);");
        }
        listing.line("Ok(())");
        listing.line("}");
    }

    fn statement(&self, statement: &Statement) -> String {
        match *statement {
            Statement::OpenWindow => "cell = machine.window()?;".to_owned(),
            Statement::Shift(distance) => format!("machine.shift({});", signed(distance)),
            Statement::Update(to, operator, value) => self.update(to, operator, value),
            Statement::Scan { at, stride, until } => {
                let (stride, until) = (signed(stride.into()), grouped(until.into()));
                match self.runner {
                    Runner::Own => format!("cell = machine.scan({at}, {stride}, {until})?;"),
                    Runner::Runtime => {
                        format!("cell = machine.scan_by::<{stride}, {until}>({at})?;")
                    }
                }
            }
            Statement::Travel {
                at,
                stride,
                ref turn,
            } => {
                let lines: Vec<_> = turn.iter().map(|update| self.statement(update)).collect();
                let turn = lines.join("\n");
                format!("cell = machine.travel({at}, {stride}, |cell| {{\n{turn}\n}})?;")
            }
            Statement::Read(at) => format!("machine.read({at})?;"),
            Statement::Write(at) => format!("machine.write({at})?;"),
            Statement::WriteHex(at) => format!("machine.write_hex({at})?;"),
            Statement::Show(at) => format!("machine.show({at})?;"),
            Statement::Print(ref text) => format!("machine.print({})?;", byte_string(text)),
            Statement::Quit => "machine.quit()?;".to_owned(),
            Statement::Step(turns) => format!("machine.step({})?;", grouped(turns)),
            Statement::Restore { offset, ref bytes } => {
                format!(
                    "machine.restore({}, {})?;",
                    signed(offset),
                    byte_string(bytes)
                )
            }
            Statement::Interpret(ref code) => {
                let parts = code.parts.iter().map(|number| format!("part_{number}"));
                let parts = parts.collect::<Vec<_>>().join(", ");
                format!(
                    "machine.interpret({}, &[{parts}])?;",
                    byte_string(&code.rows)
                )
            }
            Statement::CheckFaults => "machine.check(&FAULTS)?;".to_owned(),
            Statement::Call(number) => match self.runner {
                Runner::Own => format!("part_{number}(machine)?;"),
                Runner::Runtime => format!("machine.call(part_{number})?;"),
            },
            Statement::While(at) => format!("while {} != 0 {{", self.load(Slot::Cell(at))),
            Statement::If(slot) => format!("if {} != 0 {{", self.load(slot)),
            Statement::IfZero(slot) => format!("if {} == 0 {{", self.load(slot)),
            Statement::Else => "} else {".to_owned(),
            Statement::End => "}".to_owned(),
        }
    }

    fn update(&self, to: Slot, operator: Operator, value: Value) -> String {
        let old = self.load(to);
        let wrapping = |value| self.value(value, "wrapping_mul");
        let saturating = |value| self.value(value, "saturating_mul");
        let new = match operator {
            Operator::Set => wrapping(value),
            Operator::Add => match value.negated(self.max) {
                Some(value) => format!("{old}.wrapping_sub({})", wrapping(value)),
                None => format!("{old}.wrapping_add({})", wrapping(value)),
            },
            Operator::Multiply => format!("{old}.wrapping_mul({})", wrapping(value)),
            Operator::Min => format!("{old}.min({})", wrapping(value)),
            Operator::Divide => format!("{old}.checked_div({}).unwrap_or(0)", wrapping(value)),
            Operator::SaturatingAdd => format!("{old}.saturating_add({})", saturating(value)),
            Operator::SaturatingSub => format!("{old}.saturating_sub({})", saturating(value)),
        };
        match (to, self.layout) {
            (Slot::Cell(_), Layout::Bytes) => {
                format!("{to} = {}::to_le_bytes({new});", self.integer)
            }
            _ => format!("{to} = {new};"),
        }
    }

    fn value(&self, value: Value, multiply: &str) -> String {
        match value {
            Value::Constant(number) => grouped(number.into()),
            Value::Scaled(slot, 1) => self.load(slot),
            Value::Scaled(slot, factor) => {
                format!("{}.{multiply}({})", self.load(slot), grouped(factor.into()))
            }
        }
    }

    fn load(&self, slot: Slot) -> String {
        match (slot, self.layout) {
            (Slot::Cell(_), Layout::Bytes) => format!("{}::from_le_bytes({slot})", self.integer),
            _ => slot.to_string(),
        }
    }
}

/// Bytecode is mostly zeros, so they get the short escape.
fn byte_string(bytes: &[u8]) -> String {
    let spell = |byte: u8| match byte {
        0 => "\\0".to_owned(),
        _ => byte.escape_ascii().to_string(),
    };
    let mut spellings = [const { None }; 256];
    let mut text = String::from("b\"");
    for (at, &byte) in bytes.iter().enumerate() {
        // `\0` before a digit looks like an octal escape, which Clippy warns about.
        if byte == 0 && at + 1 < bytes.len() && bytes[at + 1].is_ascii_digit() {
            text.push_str("\\x00");
        } else {
            text.push_str(spellings[byte as usize].get_or_insert_with(|| spell(byte)));
        }
    }
    text + "\""
}

fn signed(number: i64) -> String {
    let sign = if number < 0 { "-" } else { "" };
    format!("{sign}{}", grouped(number.unsigned_abs()))
}

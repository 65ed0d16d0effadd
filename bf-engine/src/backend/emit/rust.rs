//! A plan as Rust. The same functions run on the runtime's machine or on a stand-alone one.

use super::listing::Listing;
use super::plan::{Function, Plan};
use super::statement::{Slot, Statement, Value};
use super::template;
use crate::optimize::ir::Operator;
use crate::text::number::grouped;
use crate::{Cells, Rules};

pub(super) fn program(plan: &Plan) -> String {
    let printer = Printer::new(plan.rules.cells, Layout::Integers, Machine::Own);
    template::fill(include_str!("machine.rs.in"), plan, grouped) + &printer.functions(plan)
}

pub(super) fn module(plan: &Plan) -> String {
    let Plan { width, start, .. } = plan;
    let Rules {
        cells,
        eof,
        overflow,
        read,
    } = plan.rules;
    let [steps, tape, output] =
        [plan.limits.steps, plan.limits.tape, plan.limits.output].map(grouped);
    let (cell, layout) = match cells {
        Cells::U8 => ("u8".to_owned(), Layout::Integers),
        _ => (format!("[u8; {}]", cells.bytes()), Layout::Bytes),
    };
    let functions = Printer::new(cells, layout, Machine::Runtime).functions(plan);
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

/// What the functions run on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Machine {
    /// The one that a stand-alone program carries.
    Own,
    /// The runtime's, of which each function takes a local stand-in.
    Runtime,
}

struct Printer {
    integer: String,
    max: u32,
    layout: Layout,
    machine: Machine,
}

impl Printer {
    fn new(cells: Cells, layout: Layout, machine: Machine) -> Self {
        Self {
            integer: format!("u{}", 8 * cells.bytes()),
            max: cells.max(),
            layout,
            machine,
        }
    }

    fn functions(&self, plan: &Plan) -> String {
        let mut listing = Listing::default();
        for (number, function) in plan.functions.iter().enumerate() {
            self.function(number, function, &mut listing);
        }
        listing.text
    }

    fn function(&self, number: usize, function: &Function, listing: &mut Listing) {
        let Function { statements, temps } = function;
        let machine = if statements.is_empty() {
            "_"
        } else {
            "machine"
        };
        listing.line("");
        // Inlined into its one caller, it would make the huge function that it is there to avoid.
        listing.line("#[inline(never)]");
        listing.line(&format!(
            "fn part_{number}({machine}: &mut Machine) -> Result<(), Halt> {{"
        ));
        let local = self.machine == Machine::Runtime && !statements.is_empty();
        if local {
            listing.line("#[inline]");
            listing.line("fn body(machine: &mut Machine) -> Result<(), Halt> {");
        }
        if *temps > 0 {
            listing.line(&format!("let mut temp = [0_{}; {temps}];", self.integer));
        }
        let looks = statements.iter().filter(|&line| *line == Statement::Look);
        let mut declaration = if looks.count() > 1 {
            "let mut "
        } else {
            "let "
        };
        for statement in statements {
            let line = self.statement(statement);
            if *statement == Statement::Look {
                listing.line(&format!("{}{line}", std::mem::take(&mut declaration)));
            } else {
                listing.line(&line);
            }
        }
        listing.line("Ok(())");
        if local {
            listing.line("}");
            listing.line("machine.call(body)");
        }
        listing.line("}");
    }

    fn statement(&self, statement: &Statement) -> String {
        match *statement {
            Statement::Look => "cell = machine.window()?;".to_owned(),
            Statement::Shift(distance) => format!("machine.shift({});", signed(distance)),
            Statement::Update(to, operator, value) => self.update(to, operator, value),
            Statement::Scan { at, stride, until } => {
                let (stride, until) = (signed(stride.into()), grouped(until.into()));
                format!("machine.scan::<{stride}, {until}>({at})?;")
            }
            Statement::Read(at) => format!("machine.read({at})?;"),
            Statement::Write(at) => format!("machine.write({at})?;"),
            Statement::WriteHex(at) => format!("machine.write_hex({at})?;"),
            Statement::Show(at) => format!("machine.show({at})?;"),
            Statement::Print(ref text) => format!("machine.print(b\"{}\")?;", text.escape_ascii()),
            Statement::Quit => "machine.quit()?;".to_owned(),
            Statement::Step => "machine.step()?;".to_owned(),
            Statement::Call(number) => match self.machine {
                Machine::Own => format!("part_{number}(machine)?;"),
                Machine::Runtime => format!("machine.call(part_{number})?;"),
            },
            Statement::While(at) => format!("while {} != 0 {{", self.load(Slot::Cell(at))),
            Statement::If(slot) => format!("if {} != 0 {{", self.load(slot)),
            Statement::IfZero(slot) => format!("if {} == 0 {{", self.load(slot)),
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

fn signed(number: i64) -> String {
    let sign = if number < 0 { "-" } else { "" };
    format!("{sign}{}", grouped(number.unsigned_abs()))
}

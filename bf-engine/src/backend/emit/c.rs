//! A plan as C. The window is a pointer, which each function takes and returns.

use super::listing::Listing;
use super::plan::{Function, Plan};
use super::statement::{Statement, Value};
use super::template;
use crate::optimize::ir::Operator;

pub(super) fn program(plan: &Plan) -> String {
    let mut listing = Listing::default();
    // A function must be declared before its caller.
    for (number, function) in plan.functions.iter().enumerate().rev() {
        print_function(number, function, plan.rules.cells.max(), &mut listing);
    }
    let number = |number| format!("UINT64_C({number})");
    template::fill(include_str!("machine.c.in"), plan, number).replace("@PARTS@\n", &listing.text)
}

fn print_function(number: usize, function: &Function, max: u32, listing: &mut Listing) {
    listing.line(&format!("APART cell_t *part_{number}(cell_t *cell) {{"));
    if function.temps > 0 {
        listing.line(&format!("cell_t temp[{}] = {{0}};", function.temps));
    }
    for line in (function.statements.iter()).filter_map(|statement| spell(statement, max)) {
        listing.line(&line);
    }
    listing.line("return cell;");
    listing.line("}");
    listing.line("");
}

fn spell(statement: &Statement, max: u32) -> Option<String> {
    Some(match *statement {
        Statement::Look => return None,
        Statement::Shift(distance) => format!("cell = shift(cell, {distance});"),
        Statement::Update(to, operator, value) => {
            let call = |function| format!("{to} = {function}({to}, {});", wrapping(value));
            let saturate = |function| format!("{to} = {function}({to}, {});", exact(value));
            match operator {
                Operator::Set => format!("{to} = {};", wrapping(value)),
                Operator::Add => match value.negated(max) {
                    Some(value) => format!("{to} -= {};", wrapping(value)),
                    None => format!("{to} += {};", wrapping(value)),
                },
                Operator::Multiply => call("product"),
                Operator::Min => call("least"),
                Operator::Divide => call("quotient"),
                Operator::SaturatingAdd => saturate("saturating_add"),
                Operator::SaturatingSub => saturate("saturating_sub"),
            }
        }
        Statement::Scan { at, stride, until } => {
            format!("cell = scan(cell, {at}, {stride}, {});", unsigned(until))
        }
        Statement::Read(at) => format!("cell[{at}] = read_cell(cell[{at}]);"),
        Statement::Write(at) => format!("write_cell(cell[{at}]);"),
        Statement::WriteHex(at) => format!("write_hex(cell[{at}]);"),
        Statement::Show(at) => format!("show(&cell[{at}]);"),
        Statement::Print(ref text) => format!("print(\"{}\", {});", escape(text), text.len()),
        Statement::Quit => "finish();".to_owned(),
        Statement::Step => "step();".to_owned(),
        Statement::Call(number) => format!("cell = part_{number}(cell);"),
        Statement::While(at) => format!("WHILE (cell[{at}]) {{"),
        Statement::If(slot) => format!("if ({slot}) {{"),
        Statement::IfZero(slot) => format!("if (!{slot}) {{"),
        Statement::End => "}".to_owned(),
    })
}

/// The factor is unsigned, because a narrow cell would be promoted to `int` and could overflow.
fn wrapping(value: Value) -> String {
    match value {
        Value::Constant(number) => unsigned(number),
        Value::Scaled(slot, 1) => slot.to_string(),
        Value::Scaled(slot, factor) => format!("{slot} * {factor}u"),
    }
}

fn exact(value: Value) -> String {
    match value {
        Value::Scaled(_, 2..) => format!("(uint64_t){}", wrapping(value)),
        _ => wrapping(value),
    }
}

fn unsigned(number: u32) -> String {
    let suffix = if i32::try_from(number).is_ok() {
        ""
    } else {
        "u"
    };
    format!("{number}{suffix}")
}

/// Three octal digits always end an escape, and `\?` keeps a trigraph from forming.
fn escape(text: &[u8]) -> String {
    let escape = |&byte| match byte {
        b'\n' => "\\n".to_owned(),
        b'"' | b'\\' | b'?' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    text.iter().map(escape).collect()
}

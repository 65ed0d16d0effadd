//! A translation as C. The window is a pointer, which each function takes and returns.

use super::faults::FaultTable;
use super::listing::Listing;
use super::statement::{Bytecode, Statement, Value};
use super::template;
use super::translation::{Function, Translation};
use crate::Cells;
use crate::optimize::ir::Operator;
use crate::program::code::Digits;

/// The bytes of text on one line, which hold whole cells. Each may take four characters, and C
/// compilers need not take a line of more than 4,095.
const MAX_STRING: usize = 512;

/// The numbers on one line of an array.
const PER_LINE: usize = 24;

pub(super) fn program(translation: &Translation) -> String {
    let mut listing = Listing::default();
    if let Some(table) = &translation.faults {
        print_faults(table, &mut listing);
    }
    // A function must be declared before its caller.
    for (number, function) in translation.functions.iter().enumerate().rev() {
        print_function(number, function, translation.rules.cells, &mut listing);
    }
    let number = |number| format!("UINT64_C({number})");
    let machine = template::fill(include_str!("machine.c.in"), translation, number);
    machine.replace("@PARTS@\n", &listing.text)
}

fn print_faults(table: &FaultTable, listing: &mut Listing) {
    let text = |(address, text): &(u32, String)| {
        let pieces: Vec<_> = text.as_bytes().chunks(MAX_STRING).map(escape).collect();
        format!("{{{address}, \"{}\", 0}},", pieces.join("\"\n\""))
    };
    let frame = |(address, pushed): &(u32, u32)| format!("{{{address}, NULL, {pushed}}},");
    let lists: [(_, Vec<_>); 3] = [
        ("causes", table.causes.iter().map(text).collect()),
        ("places", table.places.iter().map(text).collect()),
        ("frames", table.frames.iter().map(frame).collect()),
    ];
    for (name, rows) in lists {
        listing.line(&format!("static const struct entry {name}[] = {{"));
        rows.iter().for_each(|row| listing.line(row));
        listing.line("{NO_ADDRESS, NULL, 0}");
        listing.line("};");
    }
    listing.line("static const struct faults faults = {");
    for (name, Digits { first, stride }) in table.numbers {
        listing.line(&format!(".{name} = {{{first}, {stride}}},"));
    }
    listing.line(&format!(".stack_stride = {},", table.stack_stride));
    listing.line(".causes = causes, .places = places, .frames = frames");
    listing.line("};");
    listing.line("");
}

fn print_function(number: usize, function: &Function, cells: Cells, listing: &mut Listing) {
    listing.line(&format!("APART cell_t *part_{number}(cell_t *cell) {{"));
    if function.temps > 0 {
        listing.line(&format!("cell_t temp[{}] = {{0}};", function.temps));
    }
    for statement in &function.statements {
        (spell(statement, cells).lines()).for_each(|line| listing.line(line));
    }
    listing.line("return cell;");
    listing.line("}");
    listing.line("");
}

/// The lines of a statement.
fn spell(statement: &Statement, cells: Cells) -> String {
    match *statement {
        Statement::OpenWindow => String::new(),
        Statement::Shift(distance) => format!("cell = shift(cell, {distance});"),
        Statement::Update(to, operator, value) => {
            let call = |function| format!("{to} = {function}({to}, {});", wrapping(value));
            let saturate = |function| format!("{to} = {function}({to}, {});", exact(value));
            match operator {
                Operator::Set => format!("{to} = {};", wrapping(value)),
                Operator::Add => match value.negated(cells.max()) {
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
        Statement::Travel {
            at,
            stride,
            ref turn,
        } => {
            let lines: Vec<_> = turn.iter().map(|update| spell(update, cells)).collect();
            format!("TRAVEL({at}, {stride}, {{\n{}\n}})", lines.join("\n"))
        }
        Statement::Read(at) => format!("cell[{at}] = read_cell(cell[{at}]);"),
        Statement::Write(at) => format!("write_cell(cell[{at}]);"),
        Statement::WriteHex(at) => format!("write_hex(cell[{at}]);"),
        Statement::Show(at) => format!("show(&cell[{at}]);"),
        Statement::Print(ref text) => (text.chunks(MAX_STRING))
            .map(|piece| format!("print(\"{}\", {});\n", escape(piece), piece.len()))
            .collect(),
        Statement::Quit => "finish();".to_owned(),
        Statement::Step(turns) => format!("step({turns});"),
        Statement::Restore { offset, ref bytes } => {
            let offsets = (offset..).step_by(MAX_STRING / cells.bytes());
            let restore = |(piece, offset): (&[u8], i64)| {
                let (text, count) = (escape(piece), piece.len() / cells.bytes());
                format!("cell = restore(cell, {offset}, \"{text}\", {count});\n")
            };
            bytes.chunks(MAX_STRING).zip(offsets).map(restore).collect()
        }
        Statement::Interpret(ref code) => interpret(code),
        Statement::CheckFaults => "check_faults(&faults);".to_owned(),
        Statement::Call(number) => format!("cell = part_{number}(cell);"),
        Statement::While(at) => format!("WHILE (cell[{at}]) {{"),
        Statement::If(slot) => format!("if ({slot}) {{"),
        Statement::IfZero(slot) => format!("if (!{slot}) {{"),
        Statement::Else => "} else {".to_owned(),
        Statement::End => "}".to_owned(),
    }
}

/// Neither array may be empty, so each ends with an element that is never used.
fn interpret(code: &Bytecode) -> String {
    let mut text = String::from("static const unsigned char code[] = {\n");
    for line in code.rows.chunks(PER_LINE) {
        text.extend(line.iter().map(|byte| format!("{byte},")));
        text.push('\n');
    }
    text += "0\n};\nstatic const part_t parts[] = {\n";
    text.extend(code.parts.iter().map(|number| format!("part_{number},\n")));
    text + "NULL\n};\ncell = interpret(cell, code, code + sizeof code - 1, parts);"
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

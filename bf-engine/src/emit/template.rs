//! The machine that a stand-alone program carries, cut down to what the program uses.
//!
//! In a template, `//if WORD…` keeps the lines up to its `//else` or `//end` if the program has
//! any of the words, and `@NAME@` stands for a value. A line with `@OPCODE@` is repeated for each
//! opcode of the bytecode.

use std::collections::BTreeSet;

use bf_runtime::bytecode::{INTERPRETER, LONG, OPCODES, TEMPS};

use super::statement::Statement;
use super::translation::Translation;
use crate::optimize::ir::Operator;
use crate::program::options::{self, Choice};

/// `template` for `translation`, whose language writes a number as `number` does.
pub(super) fn fill(template: &str, translation: &Translation, number: fn(u64) -> String) -> String {
    let words = words(translation);
    let mut text = String::new();
    let mut kept = Vec::new();
    for line in template.lines() {
        let trimmed = line.trim_start();
        if let Some(wanted) = trimmed.strip_prefix("//if ") {
            kept.push(wanted.split(' ').any(|word| words.contains(word)));
        } else if trimmed == "//else" {
            let last = kept.last_mut().expect("`//else` follows `//if`");
            *last = !*last;
        } else if trimmed == "//end" {
            kept.pop();
        } else if !kept.contains(&false) {
            push_line(line, &mut text);
        }
    }
    let shared = INTERPRETER
        .rfind("fn run_rows")
        .expect("the loop has that name");
    let values = [
        ("@INTERPRETER@", INTERPRETER[shared..].trim_end().to_owned()),
        ("@BITS@", (8 * translation.rules.cells.bytes()).to_string()),
        ("@LONG@", LONG.to_string()),
        ("@TEMPS@", TEMPS.to_string()),
        ("@WIDTH@", translation.width.to_string()),
        ("@START@", translation.start.to_string()),
        ("@MAX_STEPS@", number(translation.limits.steps)),
        ("@MAX_TAPE@", number(translation.limits.tape.max(1))),
        ("@MAX_OUTPUT@", number(translation.limits.output)),
    ];
    let fill_in = |text: String, (name, value): &(_, String)| text.replace(name, value);
    values.iter().fold(text, fill_in)
}

fn push_line(line: &str, text: &mut String) {
    if !line.contains("@OPCODE@") {
        return text.extend([line, "\n"]);
    }
    for (name, value) in OPCODES {
        let line = line.replace("@OPCODE@", name);
        text.extend([&line.replace("@VALUE@", &value.to_string()), "\n"]);
    }
}

/// The options as `name=value`, the limits that are set, and the kinds of statement that occur.
fn words(translation: &Translation) -> BTreeSet<String> {
    let statements = translation.functions.iter().flat_map(|it| &it.statements);
    let turns = statements.clone().flat_map(|statement| match statement {
        Statement::Travel { turn, .. } => &turn[..],
        _ => &[],
    });
    let kinds: BTreeSet<_> = statements.chain(turns).map(kind).collect();
    let mut words: BTreeSet<_> = kinds
        .iter()
        .flat_map(|kind| kind.split(' '))
        .map(str::to_owned)
        .collect();
    let rules = options::words(translation.rules);
    words.extend(rules.map(|(name, value)| format!("{}={value}", name.word())));
    if words.contains("read") && words.contains("read=decimal") {
        words.insert("numbers".to_owned());
    }
    if words.contains("read") && translation.reads_text {
        words.insert("text".to_owned());
    }
    if translation.limits.output != u64::MAX {
        words.insert("max_output".to_owned());
    }
    words
}

/// The words for the parts of a machine that `statement` needs.
fn kind(statement: &Statement) -> &'static str {
    match statement {
        Statement::Shift(_) => "shift",
        Statement::Update(_, Operator::Multiply, _) => "multiply",
        Statement::Update(_, Operator::Min, _) => "min",
        Statement::Update(_, Operator::Divide, _) => "divide",
        Statement::Update(_, Operator::SaturatingAdd, _) => "saturating_add",
        Statement::Update(_, Operator::SaturatingSub, _) => "saturating_sub",
        Statement::Scan { .. } => "scan",
        Statement::Travel { .. } => "travel shift",
        Statement::Read(_) => "read",
        Statement::Write(_) => "write",
        Statement::WriteHex(_) => "write_hex",
        Statement::Show(_) => "show",
        Statement::Print(_) => "print",
        Statement::Quit => "quit",
        Statement::Step(_) => "step",
        Statement::Restore { .. } => "restore shift",
        Statement::CheckFaults => "faults",
        Statement::Interpret(_) => {
            "interpret shift multiply min divide saturating_add saturating_sub scan read write \
             write_hex show print quit step"
        }
        Statement::While(_) => "while",
        _ => "other",
    }
}

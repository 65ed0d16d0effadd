//! The machine that a stand-alone program carries, cut down to what the program uses.
//!
//! In a template, `//if WORD…` keeps the lines up to its `//else` or `//end` if the program has
//! any of the words, and `@NAME@` stands for a value.

use std::collections::BTreeSet;

use super::plan::Plan;
use super::statement::Statement;
use crate::optimize::ir::Operator;
use crate::program::options::{self, Choice};

/// `template` for `plan`, whose language writes a number as `number` does.
pub(super) fn fill(template: &str, plan: &Plan, number: fn(u64) -> String) -> String {
    let words = words(plan);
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
            text.push_str(line);
            text.push('\n');
        }
    }
    let values = [
        ("@BITS@", (8 * plan.rules.cells.bytes()).to_string()),
        ("@WIDTH@", plan.width.to_string()),
        ("@START@", plan.start.to_string()),
        ("@MAX_STEPS@", number(plan.limits.steps)),
        ("@MAX_TAPE@", number(plan.limits.tape.max(1))),
        ("@MAX_OUTPUT@", number(plan.limits.output)),
    ];
    let fill_in = |text: String, (name, value): &(_, String)| text.replace(name, value);
    values.iter().fold(text, fill_in)
}

/// The options as `name=value`, the limits that are set, and the kinds of statement that occur.
fn words(plan: &Plan) -> BTreeSet<String> {
    let kinds: BTreeSet<_> = plan.statements().map(kind).collect();
    let mut words: BTreeSet<_> = kinds.into_iter().map(str::to_owned).collect();
    let rules = options::words(plan.rules);
    words.extend(rules.map(|(name, value)| format!("{}={value}", name.word())));
    if plan.limits.output != u64::MAX {
        words.insert("max_output".to_owned());
    }
    words
}

fn kind(statement: &Statement) -> &'static str {
    match statement {
        Statement::Look => "look",
        Statement::Shift(_) => "shift",
        Statement::Update(_, Operator::Multiply, _) => "multiply",
        Statement::Update(_, Operator::Min, _) => "min",
        Statement::Update(_, Operator::Divide, _) => "divide",
        Statement::Update(_, Operator::SaturatingAdd, _) => "saturating_add",
        Statement::Update(_, Operator::SaturatingSub, _) => "saturating_sub",
        Statement::Scan { .. } => "scan",
        Statement::Read(_) => "read",
        Statement::Write(_) => "write",
        Statement::WriteHex(_) => "write_hex",
        Statement::Show(_) => "show",
        Statement::Print(_) => "print",
        Statement::Quit => "quit",
        Statement::Step => "step",
        Statement::While(_) => "while",
        _ => "other",
    }
}

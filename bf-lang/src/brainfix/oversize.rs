//! Warns where `printd` or `print` is given a number that it cannot write.
//!
//! Constants are checked as they are folded. Of variables, only those are checked that are sure to
//! grow too large, such as the counter in `for i = 1:2000 printd i;`. A value that is merely
//! possible, or that a branch may keep from the statement, gets no warning.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::ast::Operator;
use super::ir::{Formula, Operand, Operation, Overshoot, Program};

/// The warning for `printd` of `value`, if that is too large.
pub fn decimal(value: u32, span: Span) -> Option<Diagnostic> {
    (value > 999).then(|| {
        let written = three_digits(value);
        let label = format!("{value} comes out as \"{}\"", written.escape_ascii());
        Diagnostic::new("`printd` prints only three digits")
            .at(span, label)
            .help("print the thousands first: `printd n / 1000; printd n % 1000;`")
    })
}

/// The same for `print`.
pub fn character(value: u32, span: Span) -> Option<Diagnostic> {
    (value > 255).then(|| {
        Diagnostic::new("`print` prints only one byte")
            .at(span, format!("{value} comes out as byte {}", value as u8))
            .help("write a number with `printd`, or keep its lowest byte with `% 256`")
    })
}

/// What `printd` writes for `value`.
pub fn three_digits(value: u32) -> [u8; 3] {
    [value / 100, value / 10 % 10, value % 10].map(|digit| b'0'.wrapping_add(digit as u8))
}

/// Where a fact was found. Each field is the index of the operation that opened that body.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Region {
    /// The innermost branch or loop.
    body: Option<usize>,
    /// The innermost that may be skipped.
    branch: Option<usize>,
}

/// The warnings for the variables of `program`.
pub fn variables(program: &Program) -> Vec<Diagnostic> {
    let last_counts = last_counts(program);
    // For each variable, a value that it reaches or passes in that region.
    let mut reached = vec![(0, Region::default()); program.variables.len()];
    let (mut here, mut outer, mut warnings) = (Region::default(), Vec::new(), Vec::new());
    for (at, (operation, span)) in program.operations.iter().enumerate() {
        let least = |operand| match operand {
            Operand::Constant(value) => value,
            Operand::Variable(variable) => match (reached[variable.0], last_counts[variable.0]) {
                // Inner loops cannot change a counter, and all of them see its last value.
                ((_, region), Some(last)) if region.branch == here.branch => last,
                ((value, region), None) if region == here => value,
                _ => 0,
            },
        };
        let value = match *operation {
            Operation::Set(_, Formula::Copy(operand)) => least(operand),
            Operation::Set(_, Formula::Binary(operator, left, right)) => match operator {
                Operator::Add => least(left).saturating_add(least(right)),
                Operator::Multiply => least(left).saturating_mul(least(right)),
                _ => 0,
            },
            Operation::PrintDecimal(variable) => {
                warnings.extend(decimal(least(Operand::Variable(variable)), *span));
                continue;
            }
            Operation::PrintCharacter(variable) => {
                warnings.extend(character(least(Operand::Variable(variable)), *span));
                continue;
            }
            _ => 0,
        };
        if let Some(target) = operation.target() {
            reached[target.0] = (value, here);
        }
        if operation.opens() {
            outer.push(here);
        }
        match operation {
            Operation::End => here = outer.pop().expect("each `End` closes something"),
            Operation::Repeat(Operand::Constant(_)) => here.body = Some(at),
            _ if operation.opens() || matches!(operation, Operation::Else) => {
                (here.body, here.branch) = (Some(at), Some(at));
            }
            _ => {}
        }
    }
    warnings
}

/// For each counter that nothing but its loop changes, the least that its last value can be.
fn last_counts(program: &Program) -> Vec<Option<u32>> {
    let mut last_counts = vec![None; program.variables.len()];
    for (operation, _) in &program.operations {
        if let Operation::Step {
            counter,
            step: Operand::Constant(step),
            stop: Operand::Constant(stop),
            overshoot: Overshoot::Unread,
        } = *operation
        {
            last_counts[counter.0] = Some(stop.saturating_sub(step - 1));
        }
    }
    last_counts
}

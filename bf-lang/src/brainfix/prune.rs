//! Drops operations whose result nothing reads, such as storing a string that was only printed.

use super::ir::{Formula, Operand, Operation, Program};

pub fn prune(program: &mut Program) {
    let mut readers = vec![0_usize; program.variables.len()];
    for (operation, _) in &program.operations {
        for source in operation.sources() {
            readers[source.0] += 1;
        }
    }
    // Backwards, so that what fed a dropped operation goes too.
    program.operations.reverse();
    program.operations.retain(|(operation, _)| {
        let unread = operation
            .target()
            .is_some_and(|target| readers[target.0] == 0);
        if !unread || has_effect(operation) {
            return true;
        }
        for source in operation.sources() {
            readers[source.0] -= 1;
        }
        false
    });
    program.operations.reverse();
}

/// Whether it takes input, or may never end.
fn has_effect(operation: &Operation) -> bool {
    match *operation {
        Operation::Set(_, Formula::Scan(_)) => true,
        Operation::Set(_, Formula::Binary(operator, _, divisor)) => {
            operator.divides() && !matches!(divisor, Operand::Constant(1..))
        }
        _ => false,
    }
}

//! Drops operations whose result nothing reads, such as storing a string that was only printed.

use super::bounds::Bounds;
use super::ir::{Operation, Program};

pub fn prune(program: &mut Program, bounds: &Bounds) {
    let mut readers = vec![0_usize; program.variables.len()];
    for (operation, _) in &program.operations {
        for source in operation.sources() {
            readers[source.0] += 1;
        }
        // A store that is checked reads the length of its array.
        if let Operation::Store { array, .. } = operation {
            readers[array.0] += usize::from(bounds.may_fail(program, operation));
        }
    }
    // Backwards, so that what fed a dropped operation goes too.
    let mut operations = std::mem::take(&mut program.operations);
    operations.reverse();
    operations.retain(|(operation, _)| {
        let unread = operation
            .target()
            .is_some_and(|target| readers[target.0] == 0);
        if !unread || bounds.may_fail(program, operation) {
            return true;
        }
        for source in operation.sources() {
            readers[source.0] -= 1;
        }
        false
    });
    operations.reverse();
    program.operations = operations;
}

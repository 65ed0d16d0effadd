//! The part of the program over which each variable needs cells.
//!
//! A variable that is mentioned inside a branch or a loop, but declared outside, lives through the
//! whole of it. So cells are taken and given back on every path alike.

use super::ir::{Operation, Program, Variable};

/// For each operation, the variables whose life begins or ends with it.
#[derive(Debug)]
pub struct Lifetimes {
    pub born: Vec<Vec<Variable>>,
    pub dying: Vec<Vec<Variable>>,
}

impl Lifetimes {
    pub fn of(program: &Program) -> Self {
        let ends = ends(program);
        let mut lives = vec![None; program.variables.len()];
        let mut open = Vec::new();
        for (at, (operation, _)) in program.operations.iter().enumerate() {
            // Only `While` reads its operands on every pass. The others read theirs before they open.
            let rereads = matches!(operation, Operation::While { .. });
            if rereads {
                open.push((at, ends[at]));
            }
            for Variable(id) in operation.sources().chain(operation.target()) {
                let (start, end) = *open.get(program.variables[id].depth).unwrap_or(&(at, at));
                lives[id].get_or_insert((start, end)).1 = end;
            }
            if operation.opens() && !rereads {
                open.push((at, ends[at]));
            } else if matches!(operation, Operation::End) {
                open.pop();
            }
        }
        let mut born = vec![Vec::new(); ends.len()];
        let mut dying = born.clone();
        for (id, life) in lives.into_iter().enumerate() {
            if let Some((start, end)) = life {
                born[start].push(Variable(id));
                dying[end].push(Variable(id));
            }
        }
        Self { born, dying }
    }
}

/// For each operation that opens a branch or a loop, the place of its `End`.
fn ends(program: &Program) -> Vec<usize> {
    let mut ends = vec![0; program.operations.len()];
    let mut open = Vec::new();
    for (at, (operation, _)) in program.operations.iter().enumerate() {
        if operation.opens() {
            open.push(at);
        } else if matches!(operation, Operation::End) {
            ends[open.pop().expect("each `End` closes something")] = at;
        }
    }
    ends
}

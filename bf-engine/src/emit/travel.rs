//! Finds the small loops that move on with each turn, so that one bounds check serves several turns.
//!
//! ```text
//! while cell[0] != 0 {              travel(0, 2, |cell| {
//!     cell[3] += cell[1]                cell[3] += cell[1]
//!     shift(2)                      })
//! }
//! ```
//!
//! A compiler then also sees one turn's store meet the next one's load. A loop that only counts,
//! as `[->>]` does, often ends at once, so its first turn stays as it is.

use super::statement::{Slot, Statement, Value};

/// The most updates in a turn. Each is compiled once for each turn between two checks.
const MAX_UPDATES: usize = 10;

/// The longest move of a turn, in cells.
const MAX_STRIDE: i64 = 64;

pub(super) fn fuse(statements: Vec<Statement>) -> Vec<Statement> {
    use Statement::{End, If, OpenWindow, Shift, Travel, Update, While};

    let mut done = Vec::with_capacity(statements.len());
    for statement in statements {
        done.push(statement);
        let &[ref before @ .., Shift(stride), OpenWindow, End] = &done[..] else {
            continue;
        };
        let updates = before.iter().rev().take_while(|it| is_on_cells(it)).count();
        let (before, turn) = before.split_at(before.len() - updates);
        let (&[.., While(at)], 1..=MAX_UPDATES, ..=MAX_STRIDE) = (before, updates, stride.abs())
        else {
            continue;
        };
        let (start, turn) = (before.len() - 1, turn.to_vec());
        if let [Update(.., Value::Constant(_))] = turn[..] {
            done[start] = If(Slot::Cell(at));
            done.pop();
            done.extend([If(Slot::Cell(at)), Travel { at, stride, turn }, End, End]);
        } else {
            done.truncate(start);
            // It makes a check of its own.
            done.pop_if(|last| *last == OpenWindow);
            done.push(Travel { at, stride, turn });
        }
    }
    done
}

fn is_on_cells(statement: &Statement) -> bool {
    matches!(
        statement,
        Statement::Update(
            Slot::Cell(_),
            _,
            Value::Constant(_) | Value::Scaled(Slot::Cell(_), _)
        )
    )
}

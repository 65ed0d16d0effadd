//! Where the IR's variables are live. They are locals in emitted code, so a function may begin or
//! end only where none is.

use super::item::Item;
use crate::optimize::ir::{Op, Operand, Operator, Place};

/// Drops the updates of variables that nothing reads, which compilers would warn about. Returns,
/// for the point before each remaining item and for the end, whether no variable is live there.
pub(super) fn prune(items: &mut Vec<Item>) -> Vec<bool> {
    let bit = |place| match place {
        Place::Temp(temp) => 1_u8 << temp.0,
        Place::Cell(_) => 0,
    };
    let mut live = 0;
    let mut live_after_branches = Vec::new();
    let mut free = vec![true];
    items.reverse();
    items.retain(|item| {
        match *item {
            Item::Op(Op::Update(to @ Place::Temp(_), ..)) if live & bit(to) == 0 => return false,
            Item::Op(Op::Update(to, operator, operand)) => {
                if operator == Operator::Set {
                    live &= !bit(to);
                }
                if let Operand::Scaled(from, _) = operand {
                    live |= bit(from);
                }
            }
            Item::Op(Op::EndIf) => live_after_branches.push(live),
            // What the second part needs is also live when the first is skipped.
            Item::Else => {
                let after = live_after_branches.last_mut().expect("brackets pair up");
                std::mem::swap(&mut live, after);
            }
            Item::Op(Op::If(place) | Op::IfZero(place)) => {
                live |= bit(place) | live_after_branches.pop().unwrap_or(0);
            }
            _ => {}
        }
        free.push(live == 0);
        true
    });
    items.reverse();
    free.reverse();
    free
}

//! Turns commands into operations, one for each run.
//!
//! ```text
//! +++-->>><    cell[0] += 1; head += 2
//! ```

use crate::optimize::ir::{Effect, Node, Op, Operand, Operator, Origin, Place};
use crate::program::code::{Code, Command};
use crate::{Overflow, Rules};

pub fn merge(code: &Code, rules: Rules) -> Vec<Node> {
    let commands = code.commands();
    let max = rules.cells.max();
    let wraps = rules.overflow == Overflow::Wrap;
    let mut nodes: Vec<Node> = Vec::new();
    let mut open = Vec::new();
    let mut at = 0;
    while at < commands.len() {
        let mut start = at as u32;
        let op = match commands[at] {
            Command::Right | Command::Left => {
                match sum(commands, &mut at, Command::Right, Command::Left) {
                    0 => continue,
                    distance => Op::Move(distance),
                }
            }
            Command::Increment | Command::Decrement if wraps => {
                match sum(commands, &mut at, Command::Increment, Command::Decrement) as u32 & max {
                    0 => continue,
                    value => Op::add(0, value),
                }
            }
            // At the end of the range `+-` is not nothing, so only like commands merge.
            sign @ (Command::Increment | Command::Decrement) => {
                let count = (sum(commands, &mut at, sign, sign) as u32).min(max);
                let operator = match sign {
                    Command::Increment => Operator::SaturatingAdd,
                    _ => Operator::SaturatingSub,
                };
                Op::Update(Place::Cell(0), operator, Operand::Constant(count))
            }
            Command::Open => {
                open.push(nodes.len());
                Op::Loop(0)
            }
            Command::Close => {
                let origin = &mut nodes[open.pop().expect("brackets pair up")].origin;
                origin.end = at as u32 + 1;
                start = origin.start;
                Op::Repeat(0)
            }
            Command::Read => Op::Effect(Effect::Read, 0),
            Command::Write => Op::Effect(Effect::Write, 0),
            Command::WriteHex => Op::Effect(Effect::WriteHex, 0),
            Command::Show => Op::Effect(Effect::Show, 0),
            Command::Quit => Op::Effect(Effect::Quit, 0),
        };
        if !matches!(op, Op::Move(_) | Op::Update(..)) {
            at += 1;
        }
        nodes.push(Node {
            op,
            origin: Origin {
                start,
                end: at as u32,
            },
        });
    }
    nodes
}

/// Moves `at` past a run of `up` and `down`, and returns how many more there were of `up`.
fn sum(commands: &[Command], at: &mut usize, up: Command, down: Command) -> i32 {
    let mut total = 0;
    while *at < commands.len() {
        // `==` on an enum is a call in an unoptimized build, and this loop sees every command.
        match commands[*at] as u8 {
            command if command == up as u8 => total += 1,
            command if command == down as u8 => total -= 1,
            _ => break,
        }
        *at += 1;
    }
    total
}

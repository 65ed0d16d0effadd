//! Interprets the program as the quick passes left it, and hands loops over once they are hot.
//!
//! A step here is one operation, and every cell that is used counts against `max_tape` at once.

use super::Settings;
use super::heat::Heat;
use super::machine::{Halt, Machine};
use crate::optimize::ir::{Node, Op, Operand, Origin, Place, partners};

/// Runs `nodes`, and returns where and why they ended.
pub fn run(nodes: &[Node], settings: Settings, machine: &mut Machine) -> Halt {
    let last = nodes
        .last()
        .map_or(Origin { start: 0, end: 0 }, |node| node.origin);
    match interpret(nodes, settings, machine).and_then(|()| machine.check(0, last)) {
        Ok(()) => {
            let fault = machine.tape.claim_strays().err();
            machine.halt(fault, 0, last)
        }
        Err(halt) => halt,
    }
}

fn interpret(nodes: &[Node], settings: Settings, machine: &mut Machine) -> Result<(), Halt> {
    let max = settings.rules.cells.max();
    let partners = &partners(nodes)[..];
    let mut heat = Heat::new(nodes, partners, settings);
    let mut at = 0;
    while at < nodes.len() {
        let node = &nodes[at];
        machine.meter.fuel -= 1;
        heat.work += 1;
        match node.op {
            Op::Update(Place::Cell(to), operator, operand) => {
                let operand = match operand {
                    Operand::Constant(value) => value as u64,
                    Operand::Scaled(Place::Cell(from), factor) => {
                        machine.tape.get(machine.head + from as i64) as u64 * factor as u64
                    }
                    Operand::Scaled(Place::Temp(_), _) => unreachable!("cold code has no temps"),
                };
                let position = machine.head + to as i64;
                let value = operator.apply(machine.tape.get(position), operand, max);
                if let Err(fault) = machine.tape.set(position, value) {
                    return Err(machine.halt(Some(fault), to, node.origin));
                }
            }
            Op::Move(distance) => machine.head += distance as i64,
            Op::Scan {
                cell,
                stride,
                until,
            } => {
                while machine.tape.get(machine.head + cell as i64) != until {
                    machine.head += stride as i64;
                    machine.meter.fuel -= 1;
                    heat.work += 1;
                }
                machine.check(cell, node.origin)?;
            }
            Op::Effect(effect, cell) => machine.perform(effect, cell, node.origin)?,
            Op::Loop(cell) | Op::Repeat(cell) => {
                machine.check(cell, node.origin)?;
                let partner = partners[at] as usize;
                let end = if partner > at { partner } else { at };
                at = if machine.tape.get(machine.head + cell as i64) == 0 {
                    end
                } else if let Some((region, entry)) = heat.entry(at) {
                    region.run(entry, machine)?;
                    region.last
                } else {
                    at + partner - end
                };
            }
            _ => unreachable!("cold code has no branches and no temps"),
        }
        at += 1;
    }
    Ok(())
}

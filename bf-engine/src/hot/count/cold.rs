//! Interprets the program, and counts what its loops and scans do.
//!
//! Every cell that is used here counts against `max_tape` at once.

use super::flow::{Flow, Variant};
use crate::hot::low::Search;
use crate::hot::thresholds::Thresholds;
use crate::machine::metered::{Halt, Machine};
use crate::optimize::ir::{Effect, Op};

/// Why the interpreter hands over, and at which node.
pub enum Handover {
    End,
    /// Loops have taken enough turns to be worth counting.
    Warm(usize),
    /// Compiled code starts here, or should.
    Anchor(usize),
    /// This loop has taken another round of turns, and is about to take one more.
    Loop(usize),
    /// This scan has gone far, and has not ended.
    Scan(usize, Search),
}

/// The node at which the interpreter starts.
#[derive(Clone, Copy)]
pub enum Resume {
    At(usize),
    /// The engine has just dealt with this node, so it is not handed over again.
    Past(usize),
}

pub fn run(flow: &mut Flow, entry: Resume, machine: &mut Machine) -> Result<Handover, Halt> {
    // An unoptimized build indexes a slice several times as fast as a `Vec`.
    let (nodes, partners, sites) = (&*flow.nodes, &*flow.partners, &mut *flow.sites);
    let (end, warm) = (flow.end, !sites.is_empty());
    let Thresholds {
        warm_up,
        nodes_per_turn,
        hot_turns,
        cold_hops,
        ..
    } = flow.thresholds;
    let (mut at, mut passing) = match entry {
        Resume::At(at) => (at, end),
        Resume::Past(at) => (at, at),
    };
    let mut price = flow.budget.cold_steps(&machine.meter);
    while at != end {
        let node = &nodes[at];
        match node.op {
            Op::Update(to, operator, operand) => {
                if !machine.update_claimed(to, operator, operand) {
                    machine.update(to, operator, operand, node)?;
                }
            }
            Op::Move(distance) => machine.head += distance as i64,
            // Neither of these is a step of the program.
            Op::Effect(refuse @ Effect::Refuse(_), cell) => {
                machine.perform(refuse, cell, node)?;
                at += 1;
                continue;
            }
            Op::EndIf => {
                at = partners[at] as usize + 1;
                continue;
            }
            Op::Effect(effect, cell) => {
                machine.perform(effect, cell, node)?;
                // It takes twice as long as an update, which only a long run counts.
                machine.meter.fuel -= price - 1;
            }
            _ if warm && at != passing && sites[at].is_anchor() => {
                return Ok(Handover::Anchor(at));
            }
            Op::If(tested) if machine.get(tested) == 0 => at = partners[at] as usize,
            Op::IfZero(tested) if machine.get(tested) != 0 => at = partners[at] as usize,
            Op::If(_) | Op::IfZero(_) => {}
            Op::Scan {
                cell,
                stride,
                until,
            } => {
                let mut hops = 0;
                while hops < cold_hops && machine.tape.get(machine.head + cell as i64) != until {
                    machine.head += stride as i64;
                    hops += 1;
                }
                machine.meter.fuel -= hops as i64 * price;
                machine.check(cell, node)?;
                if warm {
                    sites[at].entries = sites[at].entries.saturating_add(1);
                    sites[at].turns = sites[at].turns.saturating_add(hops);
                }
                if hops == cold_hops {
                    return Ok(Handover::Scan(at, Search::new(cell, stride, until)));
                }
            }
            Op::Loop(cell) | Op::Repeat(cell) => {
                machine.check(cell, node)?;
                price = flow.budget.cold_steps(&machine.meter);
                let partner = partners[at] as usize;
                let last = if partner > at { partner } else { at };
                if machine.tape.get(machine.head + cell as i64) == 0 {
                    at = last;
                } else if !warm {
                    if flow.cold_turns >= warm_up {
                        return Ok(Handover::Warm(at));
                    }
                    at = partners[last] as usize;
                    flow.cold_turns += 1 + (last - at) as u32 / nodes_per_turn;
                } else {
                    let site = &mut sites[last];
                    if let Variant::At(start) = site.variant {
                        (at, passing) = (start as usize, end);
                        continue;
                    }
                    if at != last && site.is_anchor() {
                        return Ok(Handover::Anchor(last));
                    }
                    site.count_turn(at != last);
                    if site.turns % hot_turns == 0 && at != passing {
                        return Ok(Handover::Loop(last));
                    }
                    at = partners[last] as usize;
                }
            }
        }
        machine.meter.fuel -= price;
        (at, passing) = (at + 1, end);
    }
    Ok(Handover::End)
}

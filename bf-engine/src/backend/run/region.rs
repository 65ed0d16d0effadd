//! A hot loop: its optimized code, and the pauses in which the engine serves it.
//!
//! Hot code never calls out. It *pauses* at an effect, and at a loop or scan when its fuel is
//! spent. It then returns the node's index, and is resumed there.

use super::cost::Costs;
use super::machine::{Halt, Machine};
use super::{Settings, interpreter};
use crate::Cells;
use crate::backend::jit::Native;
use crate::optimize::ir::{Node, Op, Origin, partners};
use crate::optimize::passes;

/// Where hot code starts to run.
#[derive(Clone, Copy, Debug)]
pub enum Entry {
    Start,
    /// As after a pause at this node: past a loop's charge, past an effect, or at a scan anew.
    Resume(u32),
}

/// What a back end runs.
pub struct Plan {
    pub nodes: Vec<Node>,
    pub partners: Vec<u32>,
    pub costs: Costs,
    pub cells: Cells,
}

impl Plan {
    pub fn new(nodes: Vec<Node>, cells: Cells) -> Self {
        Self {
            partners: partners(&nodes),
            costs: Costs::of(&nodes, cells),
            nodes,
            cells,
        }
    }
}

/// What one stretch of hot code did.
pub struct Stretch {
    /// The node at which it paused, or `None` if it came to its end.
    pub paused: Option<u32>,
    /// How far the head moved, in cells.
    pub moved: i64,
    pub fuel: i64,
}

pub struct Region {
    /// The index of the loop's last node in the cold code.
    pub last: usize,
    origin: Origin,
    plan: Plan,
    native: Option<Native>,
}

impl Region {
    pub fn new(cold: &[Node], last: usize, settings: Settings) -> Self {
        let cells = settings.rules.cells;
        let plan = Plan::new(passes::hot(cold, cells), cells);
        let native = Native::compile(&plan, settings.backend);
        Self {
            last,
            origin: cold[0].origin,
            plan,
            native,
        }
    }

    /// The loops that are left, and the way into each.
    pub fn loops(&self) -> impl Iterator<Item = (Origin, Entry)> {
        (self.plan.nodes.iter().zip(0..))
            .filter(|(node, _)| matches!(node.op, Op::Loop(_)))
            .map(|(node, at)| (node.origin, Entry::Resume(at)))
    }

    /// Runs to the end of the region.
    pub(super) fn run(&self, mut entry: Entry, machine: &mut Machine) -> Result<(), Halt> {
        let reach = self
            .plan
            .costs
            .reach
            .with_fuel(machine.meter.slice().into());
        machine.meter.fuel -= self.plan.costs.outside as i64;
        loop {
            let fuel = machine.meter.fuel;
            let tape = match machine.tape.around(machine.head, reach) {
                Ok(tape) => tape,
                Err(fault) => return Err(machine.halt(Some(fault), 0, self.origin)),
            };
            let stretch = match &self.native {
                Some(native) => native.run(entry, tape, fuel),
                None => interpreter::run(&self.plan, entry, tape, fuel),
            };
            machine.head += stretch.moved;
            machine.meter.fuel = stretch.fuel;
            let Some(at) = stretch.paused else {
                return Ok(());
            };
            let Node { op, origin } = self.plan.nodes[at as usize];
            match op {
                Op::Effect(effect, cell) => machine.perform(effect, cell, origin)?,
                Op::Loop(cell) | Op::Scan { cell, .. } => machine.check(cell, origin)?,
                _ => unreachable!("hot code pauses nowhere else"),
            }
            entry = Entry::Resume(at);
        }
    }
}

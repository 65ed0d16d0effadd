//! Runs hot code where there is no JIT. It defines what the machine code must do, step for step.

use super::cost::ScanPlan;
use super::region::{Entry, Plan, Stretch};
use super::tape::{load, store};
use crate::Cells;
use crate::optimize::ir::{Offset, Op, Operand, Place, Temp};

/// Runs `plan` from `entry` to its next pause, with the head in the middle of `tape`.
pub fn run(plan: &Plan, entry: Entry, tape: &mut [u8], fuel: i64) -> Stretch {
    let middle = (tape.len() / plan.cells.bytes() / 2) as i64;
    let temps = [0; Temp::COUNT as usize];
    let mut state = Registers {
        tape,
        cells: plan.cells,
        head: middle,
        temps,
        fuel,
    };
    let start = match entry {
        Entry::Start => 0,
        Entry::Resume(at) if matches!(plan.nodes[at as usize].op, Op::Scan { .. }) => at,
        Entry::Resume(at) => at + 1,
    };
    let paused = state.run(plan, start as usize).map(|at| at as u32);
    Stretch {
        paused,
        moved: state.head - middle,
        fuel: state.fuel,
    }
}

struct Registers<'a> {
    tape: &'a mut [u8],
    cells: Cells,
    head: i64,
    temps: [u32; Temp::COUNT as usize],
    fuel: i64,
}

impl Registers<'_> {
    fn run(&mut self, plan: &Plan, mut at: usize) -> Option<usize> {
        let (nodes, partners, charges) = (&*plan.nodes, &*plan.partners, &*plan.costs.charges);
        let max = self.cells.max();
        while at < nodes.len() {
            match nodes[at].op {
                Op::Update(to, operator, operand) => {
                    let operand = match operand {
                        Operand::Constant(value) => value as u64,
                        Operand::Scaled(from, factor) => self.get(from) as u64 * factor as u64,
                    };
                    self.set(to, operator.apply(self.get(to), operand, max));
                }
                Op::Move(distance) => self.head += distance as i64,
                Op::Scan {
                    cell,
                    stride,
                    until,
                } if !self.scan(cell, stride, until) => return Some(at),
                Op::Effect(..) => return Some(at),
                Op::Loop(cell) if self.cell(cell) == 0 => at = partners[at] as usize,
                Op::Repeat(cell) if self.cell(cell) == 0 => {}
                Op::Loop(_) | Op::Repeat(_) => {
                    if (partners[at] as usize) < at {
                        at = partners[at] as usize;
                    }
                    self.fuel -= charges[at] as i64;
                    if self.fuel < 0 {
                        return Some(at);
                    }
                }
                Op::If(tested) if self.get(tested) == 0 => at = partners[at] as usize,
                Op::IfZero(tested) if self.get(tested) != 0 => at = partners[at] as usize,
                Op::If(_) | Op::IfZero(_) => self.fuel -= charges[at] as i64,
                Op::Scan { .. } | Op::EndIf => {}
            }
            at += 1;
        }
        None
    }

    /// Whether the scan ended before the fuel did.
    fn scan(&mut self, cell: Offset, stride: Offset, until: u32) -> bool {
        let plan = ScanPlan::of(stride, self.cells);
        let mut paid = plan.singles;
        loop {
            if paid == 0 {
                self.fuel -= plan.steps as i64;
                if self.fuel < 0 {
                    return false;
                }
                paid = plan.chunk;
            }
            if self.cell(cell) == until {
                return true;
            }
            self.head += stride as i64;
            paid -= 1;
        }
    }

    #[inline(always)]
    fn cell(&self, cell: Offset) -> u32 {
        load(self.tape, self.cells, (self.head + cell as i64) as usize)
    }

    #[inline(always)]
    fn get(&self, place: Place) -> u32 {
        match place {
            Place::Cell(cell) => self.cell(cell),
            Place::Temp(Temp(index)) => self.temps[index as usize],
        }
    }

    #[inline(always)]
    fn set(&mut self, place: Place, value: u32) {
        match place {
            Place::Cell(cell) => {
                store(
                    self.tape,
                    self.cells,
                    (self.head + cell as i64) as usize,
                    value,
                );
            }
            Place::Temp(Temp(index)) => self.temps[index as usize] = value,
        }
    }
}

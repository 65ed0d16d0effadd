//! Follows the values of cells, and uses those that are known.
//!
//! ```text
//! cell[1] = 0; cell[1] += cell[0]      cell[1] = 0; cell[1] = cell[0]
//! while cell[0] { …; cell[0] = 0 }     if cell[0] { …; cell[0] = 0 }
//! while cell[0] { … }                  (cannot run)
//! ```
//!
//! A fact holds at the top of a loop if it holds on entry and the body either leaves the cell alone
//! or ends with the same fact. The first of two walks finds how each body ends.

mod facts;

use super::walk::end_of_body;
use crate::Cells;
use crate::optimize::ir::{Effect, Node, Offset, Op, Operand, Operator, Place};
use facts::{Fact, Facts};

pub fn propagate(nodes: &[Node], cells: Cells) -> Vec<Node> {
    let first = Walk::over(nodes, &[], cells);
    Walk::over(&first.done, &first.body_ends, cells).done
}

/// For each loop, the cells that it may change, as bits for their offsets modulo 64.
fn footprints(nodes: &[Node]) -> Vec<u64> {
    let mut footprints = vec![0; nodes.len()];
    let mut outer = Vec::new();
    let mut written = 0;
    for (at, node) in nodes.iter().enumerate() {
        match node.op {
            Op::Update(Place::Cell(cell), ..) | Op::Effect(Effect::Read, cell) => {
                written |= bit(cell);
            }
            Op::Move(_) | Op::Scan { .. } => written = u64::MAX,
            Op::Loop(_) => outer.push((at, std::mem::take(&mut written))),
            Op::Repeat(_) => {
                let (start, before) = outer.pop().expect("brackets pair up");
                footprints[start] = written;
                written |= before;
            }
            _ => {}
        }
    }
    footprints
}

fn bit(cell: Offset) -> u64 {
    1 << (cell & 63)
}

/// A body that the walk is inside.
enum Open {
    /// A branch that is always taken, and whose brackets are dropped.
    Certain,
    /// A body that starts at `start` in the result. If it may be skipped, `if_skipped` then holds.
    Body {
        start: usize,
        if_skipped: Option<Facts>,
    },
}

struct Walk {
    cells: Cells,
    facts: Facts,
    open: Vec<Open>,
    done: Vec<Node>,
    /// At the index of each loop in `done`, what holds at the end of its body.
    body_ends: Vec<Facts>,
}

impl Walk {
    fn over(nodes: &[Node], body_ends: &[Facts], cells: Cells) -> Self {
        let footprints = footprints(nodes);
        let done = Vec::with_capacity(nodes.len());
        let mut walk = Self {
            cells,
            facts: Facts::default(),
            open: Vec::new(),
            done,
            body_ends: Vec::new(),
        };
        let mut at = 0;
        while at < nodes.len() {
            let Node { op, origin } = nodes[at];
            let kept = match op {
                Op::Loop(cell) | Op::If(Place::Cell(cell))
                    if matches!(walk.facts.get(cell), Some(Fact::Is(0))) =>
                {
                    at = end_of_body(nodes, at);
                    None
                }
                Op::Loop(cell) => Some(walk.enter_loop(cell, footprints[at], body_ends.get(at))),
                _ => walk.follow(op),
            };
            if let Some(op) = kept {
                walk.done.push(Node { op, origin });
            }
            at += 1;
        }
        walk
    }

    /// Learns from `op`, and returns what is left of it.
    fn follow(&mut self, op: Op) -> Option<Op> {
        match op {
            Op::Update(to, operator, operand) => return self.update(to, operator, operand),
            Op::Move(distance) => self.facts.move_head(distance),
            Op::Scan { cell, until, .. } => {
                if self.facts.get(cell) == Some(Fact::Is(until)) {
                    return None;
                }
                self.facts = Facts::default();
                self.facts.learn(cell, Fact::Is(until));
            }
            Op::Effect(Effect::Read, cell) => self.facts.forget(cell),
            Op::Effect(..) => {}
            Op::If(Place::Cell(cell)) if self.facts.get(cell).is_some() => {
                self.open.push(Open::Certain);
                return None;
            }
            Op::If(Place::Cell(cell)) => {
                self.enter_tested(cell);
                self.facts.learn_non_zero(cell);
            }
            Op::If(_) | Op::IfZero(_) => self.enter(Some(self.facts.clone())),
            Op::EndIf => self.leave().map(drop)?,
            Op::Repeat(cell) => return Some(self.leave_loop(cell)),
            Op::Loop(_) => unreachable!("the caller enters loops"),
        }
        Some(op)
    }

    fn update(&mut self, to: Place, mut operator: Operator, mut operand: Operand) -> Option<Op> {
        let max = self.cells.max();
        if let Operand::Scaled(Place::Cell(from), factor) = operand
            && let Some(Fact::Is(value)) = self.facts.get(from)
        {
            let product = u64::from(value) * u64::from(factor);
            operand = Operand::Constant(match operator {
                Operator::SaturatingAdd | Operator::SaturatingSub => product.min(max.into()) as u32,
                _ => product as u32 & max,
            });
        }
        let Place::Cell(cell) = to else {
            return Some(Op::Update(to, operator, operand));
        };
        match (self.facts.get(cell), operator, operand) {
            (
                _,
                Operator::Add | Operator::SaturatingAdd | Operator::SaturatingSub,
                Operand::Constant(0),
            ) => return None,
            (Some(Fact::Is(old)), _, Operand::Constant(value)) => {
                let new = operator.apply(old, value.into(), max);
                if new == old {
                    return None;
                }
                (operator, operand) = (Operator::Set, Operand::Constant(new));
            }
            (Some(Fact::Is(0)), Operator::Add, _) => operator = Operator::Set,
            _ => {}
        }
        match (operator, operand) {
            (Operator::Set, Operand::Constant(value)) => self.facts.learn(cell, Fact::Is(value)),
            _ => self.facts.forget(cell),
        }
        Some(Op::Update(to, operator, operand))
    }

    fn enter(&mut self, if_skipped: Option<Facts>) {
        self.open.push(Open::Body {
            start: self.done.len(),
            if_skipped,
        });
    }

    /// Enters a body that is skipped if `cell` is zero, which it is not known to be.
    fn enter_tested(&mut self, cell: Offset) {
        let if_skipped = self.facts.get(cell).is_none().then(|| {
            let mut facts = self.facts.clone();
            facts.learn(cell, Fact::Is(0));
            facts
        });
        self.enter(if_skipped);
    }

    fn enter_loop(&mut self, cell: Offset, footprint: u64, body_end: Option<&Facts>) -> Op {
        self.enter_tested(cell);
        self.facts.weaken(|cell, fact| match footprint & bit(cell) {
            0 => Some(fact),
            _ => body_end?.get(cell),
        });
        self.facts.learn_non_zero(cell);
        Op::Loop(cell)
    }

    /// Leaves the innermost body, and returns where it starts if its brackets are kept.
    fn leave(&mut self) -> Option<usize> {
        let Open::Body { start, if_skipped } = self.open.pop()? else {
            return None;
        };
        if let Some(if_skipped) = if_skipped {
            self.facts.join(&if_skipped);
        }
        Some(start)
    }

    fn leave_loop(&mut self, cell: Offset) -> Op {
        let body_end = self.facts.clone();
        self.facts.learn(cell, Fact::Is(0));
        let start = self.leave().expect("a loop keeps its brackets");
        if body_end.get(cell).is_some_and(Fact::is_zero) {
            self.done[start].op = Op::If(Place::Cell(cell));
            return Op::EndIf;
        }
        if self.body_ends.len() <= start {
            self.body_ends.resize(start + 1, Facts::default());
        }
        self.body_ends[start] = body_end;
        Op::Repeat(cell)
    }
}

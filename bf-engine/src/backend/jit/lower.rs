//! Lowers control flow, for every architecture.

use super::cache::{Cache, Held};
use super::encode::Label;
use super::target::{FINISHED, Register, Target, Tested, When};
use super::update::register_of;
use crate::backend::run::region::Plan;
use crate::optimize::ir::{Offset, Op, Place, Temp};

pub struct Assembled {
    pub bytes: Vec<u8>,
    pub start: u32,
    /// For each node that can pause, where its code resumes. Zero at the others.
    pub resumes: Vec<u32>,
}

/// The farthest that a plan may name a cell or move the head unpaid, in bytes. The lowering adds
/// two such distances at most, so that an `i32` holds every displacement.
pub const MAX_REACH: i64 = 1 << 29;

/// The code for `plan`, unless `target` cannot encode one of its offsets or jumps.
pub fn lower<T: Target>(plan: &Plan, target: T) -> Option<Assembled> {
    if plan.costs.reach.with_fuel(0) * plan.cells.bytes() as i64 > MAX_REACH {
        return None;
    }
    let temps = plan.nodes.iter().map(|node| match node.op {
        Op::Update(Place::Temp(temp), ..) => temp.0 + 1,
        _ => 0,
    });
    let first_free = register_of(Temp(temps.max().unwrap_or(0)));
    let cache = Cache::new((first_free.0..T::REGISTERS).map(Register));
    let start = target.offset();
    let resumes = vec![0; plan.nodes.len()];
    let mut lowering = Lowering {
        plan,
        target,
        cache,
        open: vec![],
        pauses: vec![],
        resumes,
    };
    for at in 0..plan.nodes.len() {
        lowering.node(at);
    }
    lowering.settle();
    lowering.target.leave(FINISHED);
    lowering.pauses();
    Some(Assembled {
        bytes: lowering.target.finish()?,
        start,
        resumes: lowering.resumes,
    })
}

pub struct Lowering<'a, T> {
    pub plan: &'a Plan,
    pub target: T,
    pub cache: Cache,
    open: Vec<Open>,
    pauses: Vec<Pause>,
    resumes: Vec<u32>,
}

/// A body that is being lowered.
enum Open {
    Branch { end: Label },
    Loop { top: Label, end: Label, pins: bool },
}

/// A pause for want of fuel. Its code stands out of the way, after all the rest.
struct Pause {
    node: usize,
    label: Label,
    pinned: Vec<Held>,
    resume: Label,
}

impl<T: Target> Lowering<'_, T> {
    fn node(&mut self, at: usize) {
        match self.plan.nodes[at].op {
            Op::Update(to, operator, operand) => {
                self.update(to, operator, operand, &self.plan.nodes[at + 1..]);
            }
            Op::Move(distance) => {
                self.target.move_head(distance);
                self.cache.move_head(distance);
            }
            Op::Scan {
                cell,
                stride,
                until,
            } => {
                self.settle();
                let (spent, again) = self.pause(at);
                self.target.bind(again);
                self.scan(cell, stride, until, spent);
            }
            Op::Effect(..) => {
                self.settle();
                self.target.leave(at as u32);
                self.resumes[at] = self.target.offset();
            }
            Op::Loop(cell) => self.open_loop(at, cell),
            Op::If(tested) => self.open_branch(at, tested, When::Is(0)),
            Op::IfZero(tested) => self.open_branch(at, tested, When::IsNot(0)),
            Op::Repeat(_) | Op::EndIf => self.close(at),
        }
    }

    fn open_loop(&mut self, at: usize, cell: Offset) {
        let (top, end) = (self.target.label(), self.target.label());
        self.jump_if(Place::Cell(cell), When::Is(0), end);
        self.cache.clear();
        let whole_loop = &self.plan.nodes[at..=self.plan.partners[at] as usize];
        let pins = self.cache.pin(whole_loop, &mut self.target);
        let (spent, paid) = self.pause(at);
        self.target.bind(top);
        self.target.charge(self.plan.costs.charges[at], Some(spent));
        self.target.bind(paid);
        self.open.push(Open::Loop { top, end, pins });
    }

    fn open_branch(&mut self, at: usize, tested: Place, skip: When) {
        let end = self.target.label();
        self.jump_if(tested, skip, end);
        if let steps @ 1.. = self.plan.costs.charges[at] {
            self.target.charge(steps, None);
        }
        self.open.push(Open::Branch { end });
    }

    fn close(&mut self, at: usize) {
        let open = self.open.pop().expect("brackets pair up");
        if let (Op::Repeat(cell), Open::Loop { top, pins, .. }) = (self.plan.nodes[at].op, &open) {
            self.jump_if(Place::Cell(cell), When::IsNot(0), *top);
            if *pins {
                self.cache.unpin(&mut self.target);
            }
        }
        self.settle();
        let (Open::Branch { end } | Open::Loop { end, .. }) = open;
        self.target.bind(end);
    }

    fn jump_if(&mut self, tested: Place, when: When, to: Label) {
        self.cache.flush(&mut self.target);
        let tested = match tested {
            Place::Temp(temp) => Tested::Register(register_of(temp)),
            Place::Cell(cell) => self
                .cache
                .find(cell)
                .map_or(Tested::Cell(cell), Tested::Register),
        };
        self.target.jump_if(tested, when, to);
    }

    /// Leaves nothing in registers but the pinned cells.
    fn settle(&mut self) {
        self.cache.flush(&mut self.target);
        self.cache.clear();
    }

    /// The label to jump to for a pause at `node`, and the one to bind where the code goes on.
    fn pause(&mut self, node: usize) -> (Label, Label) {
        let (label, resume) = (self.target.label(), self.target.label());
        self.pauses.push(Pause {
            node,
            label,
            pinned: self.cache.pinned().to_vec(),
            resume,
        });
        (label, resume)
    }

    fn pauses(&mut self) {
        for pause in &self.pauses {
            self.target.bind(pause.label);
            pause
                .pinned
                .iter()
                .for_each(|held| held.save(&mut self.target));
            self.target.leave(pause.node as u32);
            self.resumes[pause.node] = self.target.offset();
            pause
                .pinned
                .iter()
                .for_each(|held| self.target.load(held.register, held.cell));
            self.target.jump(pause.resume);
        }
    }
}

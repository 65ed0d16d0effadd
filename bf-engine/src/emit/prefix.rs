//! Runs the start of a program, as far as its first read.
//!
//! ```text
//! cell[0] = 9                              print "H"
//! while cell[0] != 0 { … }          →      restore [0, 72]
//! write cell[1]                            read cell[0]
//! read cell[0]
//! ```
//!
//! The rest must be a program of its own, so the cut lies outside every loop, or between two turns
//! of an outermost one. A run that stops deeper than that is done again, up to the last such point.
//! It also stops before anything that would pass a limit, so that the error arises at run time.
//!
//! The plain machine cannot do this job. It runs commands, and closed forms let the same budget of
//! operations stand for billions of them.

use super::budget::Budget;
use crate::Cells;
use crate::optimize::ir::{self, Effect, Node, Offset, Op, Operand, Operator, Place, Temp};
use crate::program::limits::Limits;

/// About what one operation adds to a binary, in bytes.
const OPERATION_SIZE: usize = 4;

/// What the start of a program leaves.
pub(super) struct Prefix {
    pub(super) output: Vec<u8>,
    /// The bytes of the cells from the position `first`, each cell's lowest first. They span every
    /// cell that has held something, so a tape that is too short for the start is still an error.
    pub(super) tape: Vec<u8>,
    pub(super) first: i64,
    pub(super) head: i64,
    /// The turns that its loops took.
    pub(super) turns: u64,
    /// What is still to be run.
    pub(super) rest: Vec<Op>,
}

impl Prefix {
    pub(super) fn run(nodes: &[Node], cells: Cells, limits: Limits, budget: Budget) -> Self {
        let partners = ir::partners(nodes);
        let size = budget.prefix_bytes + OPERATION_SIZE * nodes.len();
        let start = || Evaluator::new(nodes, &partners, cells, limits, size);
        let mut evaluator = start();
        let cut = match evaluator.run(budget.prefix_steps, u64::MAX) {
            Pause::End => evaluator.done,
            Pause::NeedsRunTime => evaluator.last_cut,
            // Half of a long loop saves no code, and its output may never end.
            Pause::Exhausted => evaluator.before_loop,
        };
        if cut < evaluator.done {
            evaluator = start();
            evaluator.run(u64::MAX, cut);
        }
        evaluator.into_prefix()
    }

    /// The value of the cell at `offset` from the head.
    pub(super) fn cell(&self, offset: Offset, cells: Cells) -> u32 {
        let index = usize::try_from(self.head + i64::from(offset) - self.first).ok();
        let bytes = index.and_then(|index| self.tape.chunks(cells.bytes()).nth(index));
        (bytes.unwrap_or_default().iter()).rfold(0, |value, &byte| value << 8 | u32::from(byte))
    }
}

/// Why a run went no further.
enum Pause {
    End,
    /// The next operation reads, or shows the machine.
    NeedsRunTime,
    /// The next operation would pass the budget or a limit.
    Exhausted,
}

struct Evaluator<'a> {
    nodes: &'a [Node],
    partners: &'a [u32],
    cells: Cells,
    limits: Limits,
    /// The most bytes of output and tape, and the farthest that the head may go.
    size: usize,
    /// The cells from the position `-size` to `size`.
    tape: Vec<u32>,
    /// The outermost of the starting cell and the cells that have held something.
    used: (i64, i64),
    temps: [u32; Temp::COUNT as usize],
    head: i64,
    output: Vec<u8>,
    turns: u64,
    /// The next node, and the loops that are open around it.
    at: usize,
    depth: usize,
    /// The operations so far.
    done: u64,
    /// What `done` was when no loop was last open, and before the first turn of that loop.
    last_cut: u64,
    before_loop: u64,
}

impl<'a> Evaluator<'a> {
    fn new(
        nodes: &'a [Node],
        partners: &'a [u32],
        cells: Cells,
        limits: Limits,
        size: usize,
    ) -> Self {
        Self {
            nodes,
            partners,
            cells,
            limits,
            size,
            tape: vec![0; 2 * size + 1],
            used: (0, 0),
            temps: [0; Temp::COUNT as usize],
            head: 0,
            output: Vec::new(),
            turns: 0,
            at: 0,
            depth: 0,
            done: 0,
            last_cut: 0,
            before_loop: 0,
        }
    }

    /// Runs until `done` is `until`, with at most `steps` operations that could run again.
    fn run(&mut self, mut steps: u64, until: u64) -> Pause {
        let mut outermost = usize::MAX;
        while self.at < self.nodes.len() && self.done < until {
            if self.depth == 0 {
                self.last_cut = self.done;
            }
            if self.depth == 0 && self.at != outermost {
                (outermost, self.before_loop) = (self.at, self.done);
            } else if steps == 0 {
                return Pause::Exhausted;
            } else {
                steps -= 1;
            }
            if let Err(pause) = self.operate() {
                return pause;
            }
            self.done += 1;
        }
        Pause::End
    }

    /// Does the next operation, or nothing. A scan does one move at a time.
    fn operate(&mut self) -> Result<(), Pause> {
        let partner = self.partners[self.at] as usize;
        match self.nodes[self.at].op {
            Op::Update(to, operator, operand) => {
                let operand = match operand {
                    Operand::Constant(number) => number as u64,
                    Operand::Scaled(from, factor) => self.get(from) as u64 * factor as u64,
                };
                self.set(to, operator.apply(self.get(to), operand, self.cells.max()))?;
            }
            Op::Move(distance) => self.move_head(distance)?,
            Op::Scan {
                cell,
                stride,
                until,
            } if self.cell(cell) != until => return self.move_head(stride),
            Op::Effect(Effect::Read | Effect::Show, _) => return Err(Pause::NeedsRunTime),
            Op::Effect(Effect::Write, cell) => self.write(&[self.cell(cell) as u8])?,
            Op::Effect(Effect::WriteHex, cell) => {
                self.write(format!("({:x})", self.cell(cell)).as_bytes())?;
            }
            Op::Effect(Effect::Quit, _) => self.at = self.nodes.len() - 1,
            Op::Loop(cell) if self.cell(cell) == 0 => self.at = partner,
            Op::Loop(_) if self.turns == self.limits.steps => return Err(Pause::Exhausted),
            Op::Loop(_) => (self.turns, self.depth) = (self.turns + 1, self.depth + 1),
            Op::Repeat(_) => {
                (self.at, self.depth) = (partner, self.depth - 1);
                return Ok(());
            }
            Op::If(place) if self.get(place) == 0 => self.at = partner,
            Op::IfZero(place) if self.get(place) != 0 => self.at = partner,
            Op::If(_) | Op::IfZero(_) | Op::EndIf => {}
            Op::Scan { .. } | Op::Effect(Effect::Refuse(_), _) => {}
        }
        self.at += 1;
        Ok(())
    }

    #[inline(always)]
    fn cell(&self, offset: Offset) -> u32 {
        let index = self.head + offset as i64 + self.size as i64;
        if index < 0 || index > 2 * self.size as i64 {
            return 0;
        }
        self.tape[index as usize]
    }

    #[inline(always)]
    fn get(&self, place: Place) -> u32 {
        match place {
            Place::Cell(offset) => self.cell(offset),
            Place::Temp(Temp(number)) => self.temps[number as usize],
        }
    }

    fn set(&mut self, place: Place, value: u32) -> Result<(), Pause> {
        let position = match place {
            Place::Cell(offset) => self.head + offset as i64,
            Place::Temp(Temp(number)) => {
                self.temps[number as usize] = value;
                return Ok(());
            }
        };
        if position < self.used.0 || position > self.used.1 {
            if value == 0 {
                return Ok(());
            }
            let used = (self.used.0.min(position), self.used.1.max(position));
            self.make_room(used, 0)?;
            self.used = used;
        }
        self.tape[(position + self.size as i64) as usize] = value;
        Ok(())
    }

    fn move_head(&mut self, distance: Offset) -> Result<(), Pause> {
        let head = self.head + distance as i64;
        if head.unsigned_abs() > self.size as u64 {
            return Err(Pause::Exhausted);
        }
        self.head = head;
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Pause> {
        self.make_room(self.used, bytes.len())?;
        self.output.extend_from_slice(bytes);
        Ok(())
    }

    /// Whether the cells `used` and `more` bytes of output are within the budget and the limit.
    fn make_room(&self, used: (i64, i64), more: usize) -> Result<(), Pause> {
        let length = (used.1 - used.0 + 1) as u64;
        let bytes = length * self.cells.bytes() as u64 + (self.output.len() + more) as u64;
        if length > self.limits.tape || bytes > self.size as u64 {
            return Err(Pause::Exhausted);
        }
        Ok(())
    }

    fn into_prefix(self) -> Prefix {
        let index = |position: i64| (position + self.size as i64) as usize;
        let mut tape = Vec::new();
        let used = &self.tape[index(self.used.0)..=index(self.used.1)];
        if used != [0] {
            for cell in used {
                tape.extend_from_slice(&cell.to_le_bytes()[..self.cells.bytes()]);
            }
        }
        Prefix {
            rest: self.rest(),
            output: self.output,
            tape,
            first: self.used.0,
            head: self.head,
            turns: self.turns,
        }
    }

    /// The variables, and then the nodes from `at` without the ends of the branches that are open.
    fn rest(&self) -> Vec<Op> {
        let mut ops: Vec<Op> = (0..Temp::COUNT)
            .map(|number| {
                let value = Operand::Constant(self.temps[number as usize]);
                Op::Update(Place::Temp(Temp(number)), Operator::Set, value)
            })
            .collect();
        for at in self.at..self.nodes.len() {
            let op = self.nodes[at].op;
            if !op.closes() || self.partners[at] as usize >= self.at {
                ops.push(op);
            }
        }
        if ops.len() == Temp::COUNT as usize {
            ops.clear();
        }
        ops
    }
}

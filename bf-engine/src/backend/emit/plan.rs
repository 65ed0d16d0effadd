//! Lowers the IR to functions of statements on a window.

use std::mem;

use super::statement::{Slot, Statement, Value};
use super::text::{self, Item};
use super::window::{Reach, Reaches};
use super::{outline, temps};
use crate::Rules;
use crate::optimize::ir::{Effect, Offset, Op, Operand, Operator, Place, Temp};
use crate::program::limits::Limits;

/// The variable that carries a value between cells too far apart for one window.
const CARRIER: Place = Place::Temp(Temp(Temp::COUNT));

#[derive(Default)]
pub(super) struct Function {
    pub(super) statements: Vec<Statement>,
    /// How many variables it needs.
    pub(super) temps: u8,
}

pub(super) struct Plan {
    /// The program starts in the first, and each calls only later ones.
    pub(super) functions: Vec<Function>,
    /// The cells in the window.
    pub(super) width: i64,
    /// The index in the window of the starting cell.
    pub(super) start: i64,
    pub(super) rules: Rules,
    pub(super) limits: Limits,
}

impl Plan {
    pub(super) fn new(ops: impl Iterator<Item = Op>, rules: Rules, limits: Limits) -> Self {
        let mut items = text::gather(&ops.collect::<Vec<_>>(), rules.cells);
        let free = temps::prune(&mut items);
        let mut stretches = outline::choose(&items, &free).into_iter().peekable();
        let reaches = Reaches::new(&items);
        let start = reaches.first_place();
        let mut planner = Planner {
            functions: vec![Function::default()],
            current: 0,
            reaches: &reaches,
            at: 0,
            start,
            unshifted: 0,
            in_hand: false,
            blocks: Vec::new(),
            counts_steps: limits.steps != u64::MAX,
        };
        let mut callers = Vec::new();
        for (at, item) in items.into_iter().enumerate() {
            planner.at = at;
            while let Some(stretch) = stretches.next_if(|stretch| stretch.start == at) {
                callers.push((stretch.end, planner.call()));
            }
            match item {
                Item::Op(op) => planner.op(op),
                Item::Print(text) => planner.use_machine(Statement::Print(text)),
            }
            while let Some((_, caller)) = callers.pop_if(|(end, _)| *end == at + 1) {
                (planner.current, planner.in_hand) = (caller, false);
            }
        }
        Self {
            functions: planner.functions,
            width: reaches.width,
            start: -start,
            rules,
            limits,
        }
    }

    /// Every statement of every function.
    pub(super) fn statements(&self) -> impl Iterator<Item = &Statement> {
        self.functions
            .iter()
            .flat_map(|function| &function.statements)
    }
}

struct Planner<'a> {
    functions: Vec<Function>,
    current: usize,
    reaches: &'a Reaches,
    /// The item being planned.
    at: usize,
    /// The offset from the head at which the window starts. A move of the head changes only this;
    /// the window follows when a cell outside it is needed, or a block ends.
    start: i64,
    /// How far the window has moved since the last [`Statement::Shift`].
    unshifted: i64,
    /// Whether the window's cells can be used without a [`Statement::Look`].
    in_hand: bool,
    /// For each block that is open, the `start` that its end must return to.
    blocks: Vec<i64>,
    counts_steps: bool,
}

impl Planner<'_> {
    fn op(&mut self, op: Op) {
        let reach = Reach::of(op);
        if let Op::Update(to, operator, Operand::Scaled(from, factor)) = op
            && reach.width() > self.reaches.width
        {
            self.op(Op::Update(CARRIER, Operator::Set, Operand::Scaled(from, 1)));
            return self.op(Op::Update(to, operator, Operand::Scaled(CARRIER, factor)));
        }
        if !op.closes() {
            self.move_to(self.reaches.place(self.at, reach, self.start));
        }
        match op {
            Op::Move(distance) => self.start -= i64::from(distance),
            Op::Update(to, operator, operand) => {
                let value = match operand {
                    Operand::Constant(number) => Value::Constant(number),
                    Operand::Scaled(from, factor) => Value::Scaled(self.slot(from), factor),
                };
                let to = self.slot(to);
                self.push(Statement::Update(to, operator, value));
            }
            Op::Scan {
                cell,
                stride,
                until,
            } => {
                let at = self.index(cell);
                self.use_machine(Statement::Scan { at, stride, until });
            }
            Op::Effect(effect, cell) => self.use_machine(match effect {
                Effect::Read => Statement::Read(self.index(cell)),
                Effect::Write => Statement::Write(self.index(cell)),
                Effect::WriteHex => Statement::WriteHex(self.index(cell)),
                Effect::Show => Statement::Show(self.index(cell)),
                Effect::Quit => Statement::Quit,
                Effect::Refuse(_) => return,
            }),
            Op::Loop(cell) => {
                self.open(Statement::While(self.index(cell)));
                if self.counts_steps {
                    self.use_machine(Statement::Step);
                }
            }
            Op::If(place) => {
                let slot = self.slot(place);
                self.open(Statement::If(slot));
            }
            Op::IfZero(place) => {
                let slot = self.slot(place);
                self.open(Statement::IfZero(slot));
            }
            Op::Repeat(_) | Op::EndIf => self.close(op),
        }
    }

    fn open(&mut self, statement: Statement) {
        self.look();
        self.blocks.push(self.start);
        self.push(statement);
    }

    fn close(&mut self, op: Op) {
        let start = self.blocks.pop().expect("the brackets of the IR pair up");
        self.move_to(start);
        self.shift();
        if op != Op::EndIf {
            self.look();
        }
        self.push(Statement::End);
    }

    /// Begins a new function, and returns the one that calls it.
    fn call(&mut self) -> usize {
        let callee = self.functions.len();
        self.use_machine(Statement::Call(callee));
        self.functions.push(Function::default());
        mem::replace(&mut self.current, callee)
    }

    /// The slot of a place, ready for use.
    fn slot(&mut self, place: Place) -> Slot {
        match place {
            Place::Cell(offset) => {
                self.look();
                Slot::Cell(self.index(offset))
            }
            Place::Temp(Temp(number)) => {
                let temps = &mut self.functions[self.current].temps;
                *temps = (number + 1).max(*temps);
                Slot::Temp(number)
            }
        }
    }

    fn index(&self, offset: Offset) -> usize {
        (i64::from(offset) - self.start) as usize
    }

    fn move_to(&mut self, start: i64) {
        self.unshifted += start - mem::replace(&mut self.start, start);
    }

    fn shift(&mut self) {
        let distance = mem::take(&mut self.unshifted);
        if distance != 0 {
            self.push(Statement::Shift(distance));
            self.in_hand = false;
        }
    }

    fn look(&mut self) {
        self.shift();
        if !mem::replace(&mut self.in_hand, true) {
            self.push(Statement::Look);
        }
    }

    fn use_machine(&mut self, statement: Statement) {
        self.shift();
        self.push(statement);
        self.in_hand = false;
    }

    fn push(&mut self, statement: Statement) {
        self.functions[self.current].statements.push(statement);
    }
}

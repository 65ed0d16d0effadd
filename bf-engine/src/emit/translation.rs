//! Lowers the IR to functions of statements on a window.

use std::collections::HashMap;
use std::mem;
use std::ops::Range;

use super::budget::Budget;
use super::faults::FaultTable;
use super::item::Item;
use super::native::{self, Native, NativeLoop};
use super::prefix::Prefix;
use super::statement::{Slot, Statement, Value};
use super::window::{Extent, Extents};
use super::{branches, bytecode, outline, round_trips, temps, text, travel};
use crate::optimize::ir::{Effect, Offset, Op, Operand, Operator, Place, Temp};
use crate::program::limits::Limits;
use crate::{Cells, Rules};

/// The variable that carries a value between cells too far apart for one window.
const CARRIER: Place = Place::Temp(Temp(Temp::COUNT));

#[derive(Default)]
pub(super) struct Function {
    pub(super) statements: Vec<Statement>,
    /// How many variables it needs.
    pub(super) temps: u8,
}

/// A program as every form prints it.
pub(super) struct Translation {
    /// The program starts in the first, and none calls an earlier one.
    pub(super) functions: Vec<Function>,
    /// The cells in the window.
    pub(super) width: i64,
    /// The index in the window of the starting cell.
    pub(super) start: i64,
    pub(super) faults: Option<FaultTable>,
    pub(super) rules: Rules,
    pub(super) limits: Limits,
    /// Whether a 0 byte in the input is an error.
    pub(super) reads_text: bool,
}

impl Translation {
    pub(super) fn new(
        mut prefix: Prefix,
        faults: Option<FaultTable>,
        rules: Rules,
        limits: Limits,
        reads_text: bool,
        budget: Budget,
    ) -> Self {
        let items = text::gather(mem::take(&mut prefix.rest), rules.cells);
        let items = branches::resolve(items, &prefix, rules.cells);
        let mut items = round_trips::shorten(items, rules.cells);
        let free = temps::prune(&mut items);
        let native = native::choose(&items, budget);
        let extents = Extents::new(&items);
        let start = extents.first_place();
        let mut translator = Translator {
            functions: vec![Function::default()],
            current: 0,
            items: &items,
            free: &free,
            extents: &extents,
            at: 0,
            start,
            unshifted: 0,
            is_open: false,
            blocks: Vec::new(),
            counts_steps: limits.steps != u64::MAX,
        };
        translator.prefix(prefix);
        match &native {
            Native::All => translator.outlined(0..items.len()),
            Native::Loops(loops) => translator.interpreted(loops, rules.cells),
        }
        if faults.is_some() {
            translator.push(Statement::CheckFaults);
        }
        let mut functions = translator.functions;
        for Function { statements, .. } in &mut functions {
            *statements = travel::fuse(mem::take(statements));
        }
        Self {
            functions,
            width: extents.width,
            start: -start,
            faults,
            rules,
            limits,
            reads_text,
        }
    }
}

/// A loop or a branch that has not closed yet.
struct Block {
    /// The `start` that its end must return to.
    start: i64,
    /// Whether the window is open on the other way to its end.
    is_open_otherwise: bool,
}

struct Translator<'a> {
    functions: Vec<Function>,
    current: usize,
    items: &'a [Item],
    /// For the point before each item, whether a function may begin or end there.
    free: &'a [bool],
    extents: &'a Extents,
    /// The item being translated.
    at: usize,
    /// The offset from the head at which the window starts. A move of the head changes only this;
    /// the window follows when a cell outside it is needed, or a block ends.
    start: i64,
    /// How far the window has moved since the last [`Statement::Shift`].
    unshifted: i64,
    /// Whether the window's cells can be used without a [`Statement::OpenWindow`].
    is_open: bool,
    blocks: Vec<Block>,
    counts_steps: bool,
}

impl Translator<'_> {
    fn prefix(&mut self, prefix: Prefix) {
        // The output comes first, since some of it may be older than the cells that do not fit.
        if !prefix.output.is_empty() {
            self.push(Statement::Print(prefix.output));
        }
        if !prefix.tape.is_empty() {
            self.push(Statement::Restore {
                offset: prefix.first - self.start,
                bytes: prefix.tape,
            });
        }
        if self.counts_steps && prefix.turns > 0 {
            self.push(Statement::Step(prefix.turns));
        }
        self.unshifted = prefix.head;
    }

    /// Translates the program to bytecode that calls `loops`.
    fn interpreted(&mut self, loops: &[NativeLoop], cells: Cells) {
        let main = self.call();
        // For each shape, its function, and the index in the window of the cell that it tests.
        let mut shapes = HashMap::new();
        let mut next = 0;
        for NativeLoop { items, cell, shape } in loops {
            (next..items.start).for_each(|at| self.item(at));
            next = items.end;
            if let Some(&(function, index)) = shapes.get(shape) {
                self.move_to(i64::from(*cell) - index);
                self.use_machine(Statement::Call(function));
                continue;
            }
            let tested = Extent::of(Op::Loop(*cell));
            self.move_to(self.extents.place(items.start, tested, self.start));
            let (caller, start) = (self.call(), self.start);
            shapes.insert(shape, (self.current, i64::from(*cell) - start));
            self.outlined(items.clone());
            self.move_to(start);
            self.shift();
            self.return_to(caller);
        }
        (next..self.items.len()).for_each(|at| self.item(at));
        let function = &mut self.functions[self.current];
        let code = bytecode::encode(mem::take(function).statements, cells);
        self.push(Statement::Interpret(Box::new(code)));
        self.return_to(main);
    }

    /// Translates the items in `range` to native code, in functions of a size that compilers like.
    fn outlined(&mut self, Range { start, end }: Range<usize>) {
        let parts = outline::choose(&self.items[start..end], &self.free[start..=end]).into_iter();
        let mut parts = parts.filter(|part| part.len() < end - start).peekable();
        let mut callers = Vec::new();
        for at in start..end {
            while let Some(part) = parts.next_if(|part| start + part.start == at) {
                callers.push((start + part.end, self.call()));
            }
            self.item(at);
            while let Some((_, caller)) = callers.pop_if(|(end, _)| *end == at + 1) {
                self.return_to(caller);
            }
        }
    }

    fn item(&mut self, at: usize) {
        self.at = at;
        match &self.items[at] {
            Item::Op(op) => self.op(*op),
            Item::Print(text) => self.use_machine(Statement::Print(text.clone())),
            Item::Else => self.otherwise(),
        }
    }

    fn op(&mut self, op: Op) {
        let extent = Extent::of(op);
        if let Op::Update(to, operator, Operand::Scaled(from, factor)) = op
            && extent.width() > self.extents.width
        {
            self.op(Op::Update(CARRIER, Operator::Set, Operand::Scaled(from, 1)));
            return self.op(Op::Update(to, operator, Operand::Scaled(CARRIER, factor)));
        }
        if !op.closes() {
            self.move_to(self.extents.place(self.at, extent, self.start));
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
                // Many scans end at once, which an open window shows without a call.
                let tests_first = until == 0 && self.is_open && self.unshifted == 0;
                if tests_first {
                    self.push(Statement::If(Slot::Cell(at)));
                }
                self.use_machine(Statement::Scan { at, stride, until });
                if tests_first {
                    self.push(Statement::End);
                }
                self.is_open = true;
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
                    self.use_machine(Statement::Step(1));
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
        self.open_window();
        self.blocks.push(Block {
            start: self.start,
            is_open_otherwise: true,
        });
        self.push(statement);
    }

    fn otherwise(&mut self) {
        let Block { start, .. } = self.blocks.pop().expect("`else` is in a branch");
        self.move_to(start);
        self.shift();
        self.blocks.push(Block {
            start,
            // The second part starts from the test, where the window was open.
            is_open_otherwise: mem::replace(&mut self.is_open, true),
        });
        self.push(Statement::Else);
    }

    fn close(&mut self, op: Op) {
        let block = self.blocks.pop().expect("the brackets of the IR pair up");
        self.move_to(block.start);
        self.shift();
        // A branch that opens the window spares the way round it a check.
        let goes_on_here = matches!(
            self.items.get(self.at + 1),
            Some(Item::Op(
                Op::Update(..)
                    | Op::If(_)
                    | Op::IfZero(_)
                    | Op::Loop(_)
                    | Op::Repeat(_)
                    | Op::EndIf
            ))
        );
        if op != Op::EndIf || (goes_on_here && block.is_open_otherwise) {
            self.open_window();
        }
        self.is_open &= block.is_open_otherwise;
        self.push(Statement::End);
    }

    fn return_to(&mut self, caller: usize) {
        (self.current, self.is_open) = (caller, false);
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
                self.open_window();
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
            self.is_open = false;
        }
    }

    fn open_window(&mut self) {
        self.shift();
        if !mem::replace(&mut self.is_open, true) {
            self.push(Statement::OpenWindow);
        }
    }

    fn use_machine(&mut self, statement: Statement) {
        self.shift();
        self.push(statement);
        self.is_open = false;
    }

    fn push(&mut self, statement: Statement) {
        self.functions[self.current].statements.push(statement);
    }
}

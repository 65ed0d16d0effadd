//! Takes out commands that make no difference.
//!
//! ```text
//! before   +++>>+<<--.[-]++.[-][>+<-]
//! after    +>>+<<.+.--
//! ```
//!
//! Changes to cells wait until the next bracket, `,` or `.`, and are then made in one sweep. Nothing
//! moves past those commands, so the output, the tape and the head all end as they would have.

use std::collections::BTreeMap;

use bf_engine::code::{Code, Command};
use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;
use bf_engine::{Overflow, Rules};

use crate::kit::{Builder, Cell};

const CLEAR: [Command; 3] = [Command::Open, Command::Decrement, Command::Close];

pub fn shorten(code: Code, rules: Rules) -> Result<Code, Diagnostic> {
    // On cells that saturate, `+` does not undo `-`.
    if rules.overflow == Overflow::Saturate {
        return Ok(code);
    }
    let mut shortener = Shortener {
        code: Builder::new(),
        modulus: i64::from(rules.cells.max()) + 1,
        head: Cell(0),
        waiting: BTreeMap::new(),
        known: BTreeMap::new(),
        elsewhere: Some(0),
    };
    let (commands, spans) = (code.commands(), code.spans());
    let mut at = 0;
    while at < commands.len() {
        at += shortener.take(&commands[at..], spans[at]);
    }
    shortener.sweep(spans.last().copied().unwrap_or_default());
    shortener.code.finish()
}

/// What is still to be done to one cell.
#[derive(Clone, Copy, Debug)]
struct Change {
    clears: bool,
    adds: i64,
    span: Span,
}

struct Shortener {
    code: Builder,
    modulus: i64,
    /// Where the original has its head.
    head: Cell,
    waiting: BTreeMap<Cell, Change>,
    /// The values of cells before the changes that wait. `None` is a value known only at run time.
    known: BTreeMap<Cell, Option<i64>>,
    /// The same for all other cells.
    elsewhere: Option<i64>,
}

impl Shortener {
    /// Deals with the first of `commands`, or more, and returns how many.
    fn take(&mut self, commands: &[Command], span: Span) -> usize {
        match commands[0] {
            Command::Right => self.head.0 += 1,
            Command::Left => self.head.0 -= 1,
            Command::Increment | Command::Decrement => return self.add(commands, span),
            Command::Open if commands.starts_with(&CLEAR) => {
                let change = self.change(span);
                (change.clears, change.adds) = (true, 0);
                return CLEAR.len();
            }
            Command::Open if self.value_at_head() == Some(0) => return loop_length(commands),
            command => self.barrier(command, span),
        }
        1
    }

    fn add(&mut self, commands: &[Command], span: Span) -> usize {
        let change = self.change(span);
        let mut taken = 0;
        while taken < commands.len() {
            match commands[taken] {
                Command::Increment => change.adds += 1,
                Command::Decrement => change.adds -= 1,
                _ => break,
            }
            taken += 1;
        }
        taken
    }

    fn change(&mut self, span: Span) -> &mut Change {
        self.waiting.entry(self.head).or_insert(Change {
            clears: false,
            adds: 0,
            span,
        })
    }

    /// Emits a command past which no change may move.
    fn barrier(&mut self, command: Command, span: Span) {
        self.sweep(span);
        self.code.emit(command, 1);
        if matches!(command, Command::Open | Command::Close) {
            self.known.clear();
            self.elsewhere = None;
        }
        match command {
            Command::Close => self.known.insert(self.head, Some(0)),
            Command::Read => self.known.insert(self.head, None),
            _ => None,
        };
    }

    fn value_before(&self, cell: Cell) -> Option<i64> {
        *self.known.get(&cell).unwrap_or(&self.elsewhere)
    }

    fn value_after(&self, cell: Cell, change: Change) -> Option<i64> {
        let base = if change.clears {
            0
        } else {
            self.value_before(cell)?
        };
        Some(self.shortest(base + change.adds))
    }

    fn value_at_head(&self) -> Option<i64> {
        match self.waiting.get(&self.head) {
            Some(&change) => self.value_after(self.head, change),
            None => self.value_before(self.head),
        }
    }

    /// Makes the changes that wait, and ends on the head: from the left if that is on the right.
    fn sweep(&mut self, span: Span) {
        if self.code.head() <= self.head {
            while let Some((cell, change)) = self.waiting.pop_first() {
                self.make(cell, change);
            }
        } else {
            while let Some((cell, change)) = self.waiting.pop_last() {
                self.make(cell, change);
            }
        }
        self.code.set_span(span);
        self.code.go(self.head);
    }

    fn make(&mut self, cell: Cell, change: Change) {
        let (before, after) = (self.value_before(cell), self.value_after(cell, change));
        let adds = self.shortest(change.adds);
        let direct = before.zip(after).map(|(from, to)| self.shortest(to - from));
        self.code.set_span(change.span);
        match direct {
            Some(direct) if direct.abs() <= adds.abs() + CLEAR.len() as i64 => {
                self.code.add(cell, direct);
            }
            _ => {
                if change.clears {
                    self.code.clear(cell);
                }
                self.code.add(cell, adds);
            }
        }
        self.known.insert(cell, after);
    }

    /// The number nearest 0 that equals `amount` in a cell.
    fn shortest(&self, amount: i64) -> i64 {
        let half = self.modulus / 2;
        (amount + half - 1).rem_euclid(self.modulus) - half + 1
    }
}

/// The length of the loop with which `commands` starts.
fn loop_length(commands: &[Command]) -> usize {
    let mut depth = 0;
    let last = commands.iter().position(|command| {
        match command {
            Command::Open => depth += 1,
            Command::Close => depth -= 1,
            _ => {}
        }
        depth == 0
    });
    last.expect("the brackets of `Code` pair up") + 1
}

#[cfg(test)]
mod tests {
    use bf_engine::host::Buffers;
    use bf_engine::limits::Limits;
    use bf_engine::reference::Reference;
    use bf_engine::{Cells, Eof};
    use bf_trials::{seeded, tier};
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::kit::testing::symbols;

    fn shortened(text: &str, rules: Rules) -> Code {
        shorten(Code::from_symbols(text.as_bytes()).unwrap(), rules).unwrap()
    }

    #[test]
    fn shortens() {
        for (before, after) in [
            ("+++>>+<<--.[-]++.[-][>+<-]", "+>>+<<.+.--"),
            (",+++[-]++", ",[-]++"),
            (",[>][<]-", ",[>]-"),
            (">+<+>.<.", "+>+.<."),
            (&"+".repeat(255), "-"),
        ] {
            assert_eq!(symbols(&shortened(before, Rules::default())), after);
        }
    }

    /// The output, the head and the tape, if the program ends within `steps`.
    fn ending(code: &Code, rules: Rules, steps: u64) -> Option<(Vec<u8>, i64, Vec<u32>)> {
        let limits = Limits {
            steps,
            ..Limits::COMPILE_TIME
        };
        let mut machine = Reference::new(code, rules, limits);
        let mut host = Buffers::new(&[3, 0, 200]);
        while machine.next_command().is_some() {
            machine.step(&mut host).ok()?;
        }
        let tape = (-40..40).map(|at| machine.cell(at)).collect();
        Some((host.output, machine.head(), tape))
    }

    fn programs() -> impl Strategy<Value = String> {
        r"(\+|-|<|>|\.|,|\[-\]|\+{130}|<<|>>){0,8}".prop_recursive(3, 12, 4, |inner| {
            prop_oneof![
                prop::collection::vec(inner.clone(), 2..5).prop_map(|parts| parts.concat()),
                inner.prop_map(|body| format!("[{body}]")),
            ]
        })
    }

    #[test]
    fn changes_nothing_but_the_length() {
        let cells = select(&[Cells::U8, Cells::U16, Cells::U32]);
        let eof = select(&[Eof::Zero, Eof::Unchanged, Eof::Max]);
        let overflow = select(&[Overflow::Wrap, Overflow::Wrap, Overflow::Saturate]);
        let cases = (programs(), cells, eof, overflow);
        seeded::check(
            tier::cases(200, 1000),
            cases,
            |(text, cells, eof, overflow)| {
                let rules = Rules {
                    cells,
                    eof,
                    overflow,
                    ..Rules::default()
                };
                let before = Code::from_symbols(text.as_bytes()).unwrap();
                let after = shortened(&text, rules);
                assert!(after.commands().len() <= before.commands().len());
                if let Some(expected) = ending(&before, rules, 5_000) {
                    assert_eq!(ending(&after, rules, 1_000_000), Some(expected));
                } else if cells == Cells::U8
                    && let Some(found) = ending(&after, rules, 2_000)
                {
                    assert_eq!(ending(&before, rules, 10_000_000), Some(found));
                }
            },
        );
    }
}

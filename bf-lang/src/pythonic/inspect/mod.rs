//! Reads a running program in the user's terms: its line, its variables and its calls.

mod values;

use std::collections::HashMap;
use std::sync::Arc;

use bf_engine::code::{Failure, FaultMap, Locator, Severity};
use bf_engine::host::Moment;
use bf_engine::source::Span;

use super::outline::{FunctionLayout, Outline};
use crate::bfasm::{Addresses, Item, Labels, Mnemonic, Note, Operand, Program, Symbol};
use crate::cpu::{Content, Probe, Snapshot};
use crate::debug::{Call, Inspector, Kind, Reached, Shared, Statement, Value, Variable};
use values::Reader;

#[derive(Debug)]
pub struct PythonicInspector {
    probe: Arc<Probe>,
    outline: Outline,
    addresses: Addresses,
    labels: Labels,
    /// What the notes say, by address.
    statements: HashMap<u32, Span>,
    returns: HashMap<u32, Option<Operand>>,
    shown_values: HashMap<u32, usize>,
    assembly: Vec<(Span, String)>,
}

impl PythonicInspector {
    pub fn new(
        program: &Program,
        mut outline: Outline,
        addresses: Addresses,
        probe: Arc<Probe>,
    ) -> Self {
        let (mut statements, mut returns, mut shown_values) =
            <(HashMap<_, _>, HashMap<_, _>, HashMap<_, _>)>::default();
        let mut assembly = Vec::new();
        for ((item, place), &address) in program.items.iter().zip(&addresses.items) {
            match *item {
                Item::Note(Note::Statement(span)) => _ = statements.insert(address, span),
                Item::Note(Note::Return(value)) => _ = returns.insert(address, value),
                Item::Note(Note::Values(count)) => _ = shown_values.insert(address, count),
                _ => assembly.extend(place.and_then(|place| Some((place, program.line(item)?)))),
            }
        }
        (outline.functions).sort_by_key(|function| addresses.of(function.entry));
        let labels = Labels::new(program, &addresses, outline.registers.iter().copied());
        Self {
            probe,
            outline,
            addresses,
            labels,
            statements,
            returns,
            shown_values,
            assembly,
        }
    }

    fn reader<'a>(&'a self, cpu: Snapshot<'a>) -> Reader<'a> {
        Reader::new(cpu, &self.outline, &self.addresses)
    }

    /// The part of the backtrace that the user wrote.
    fn backtrace(&self, cpu: Snapshot<'_>) -> impl Iterator<Item = u32> {
        (cpu.backtrace()).filter(|&address| self.probe.image().place(address).is_some())
    }

    /// The function that holds the user's instruction at `address`, unless that is at top level.
    fn function_at(&self, address: u32) -> Option<&FunctionLayout> {
        let functions = &self.outline.functions;
        let before = functions.partition_point(|it| self.addresses.of(it.entry) < Some(address));
        functions[..before].last()
    }
}

impl Inspector for PythonicInspector {
    fn reached(&self, moment: &Moment) -> Option<Reached> {
        let cpu = self.probe.snapshot(moment.cell);
        if cpu.has_ended() {
            return Some(Reached::End);
        }
        self.statements
            .get(&cpu.address())
            .copied()
            .map(Reached::Statement)
    }

    fn statements(&self) -> Vec<Statement> {
        (self.statements.values())
            .map(|&place| Statement { place, stop: None })
            .collect()
    }

    fn is_returning(&self, moment: &Moment) -> bool {
        let cpu = self.probe.snapshot(moment.cell);
        !cpu.has_ended() && self.returns.contains_key(&cpu.address())
    }

    fn result(&self, moment: &Moment) -> Option<Value> {
        let cpu = self.probe.snapshot(moment.cell);
        self.reader(cpu)
            .operand((*self.returns.get(&cpu.address())?)?)
    }

    fn variables(&self, moment: &Moment) -> Vec<Variable> {
        let cpu = self.probe.snapshot(moment.cell);
        let function = self
            .backtrace(cpu)
            .next()
            .and_then(|address| self.function_at(address));
        let (locals, passed) = function.map_or((&[][..], 0), |it| (&it.locals, it.passed));
        let kinds = (0..).map(|index| {
            if index < passed {
                Kind::Parameter
            } else {
                Kind::Local
            }
        });
        let globals = (self.outline.globals.iter())
            .filter(|global| locals.iter().all(|local| local.0 != global.0));
        (locals
            .iter()
            .zip(kinds)
            .chain(globals.map(|global| (global, Kind::Global))))
        .filter_map(|(named, kind)| self.reader(cpu).variable(named, kind))
        .chain(
            self.labels
                .variables(cpu, |word| self.reader(cpu).value(word)),
        )
        .collect()
    }

    fn calls(&self, moment: &Moment) -> Vec<Call> {
        let image = self.probe.image();
        let call = |pair: &[u32]| {
            let (inside, site) = (pair[0], pair[1]);
            let call = image
                .call_at(site)
                .filter(|call| call.mnemonic == Mnemonic::Call);
            let label = call.and_then(|call| self.labels.called(call));
            let function = || Some(&*self.function_at(inside)?.name);
            Call {
                function: label.or_else(function).unwrap_or("a label").to_owned(),
                site: image.place(site),
            }
        };
        let backtrace: Vec<_> = self.backtrace(self.probe.snapshot(moment.cell)).collect();
        backtrace.windows(2).map(call).collect()
    }

    fn follow(&self, shared: Shared, moment: &Moment) -> Option<Value> {
        let Shared::Reference(tag, value) = shared else {
            return None;
        };
        Some(
            self.reader(self.probe.snapshot(moment.cell))
                .value(Content { tag, value }),
        )
    }

    fn assembly(&self) -> Option<&[(Span, String)]> {
        Some(&self.assembly)
    }
}

impl Locator for PythonicInspector {
    fn locate(&self, cell: &dyn Fn(i64) -> u32) -> Option<Span> {
        self.probe.locate(cell)
    }

    fn can_locate_at(&self, command: usize) -> bool {
        self.probe.can_locate_at(command)
    }

    fn failure(&self, cell: &dyn Fn(i64) -> u32) -> Option<Failure> {
        let (mut failure, cpu) = (self.probe.failure(cell)?, self.probe.snapshot(cell));
        let count = self.shown_values.get(&cpu.address()).copied().unwrap_or(0);
        for (register, before) in [(Symbol::E1, ": "), (Symbol::E2, " and ")]
            .into_iter()
            .take(count)
        {
            failure.cause += before;
            failure.cause += &match self.reader(cpu).operand(Operand::Word(register))? {
                Value::Text { bytes, .. } if failure.severity == Severity::Fatal => {
                    String::from_utf8_lossy(&bytes).into_owned()
                }
                other => other.to_string(),
            };
        }
        Some(failure)
    }

    fn fault_map(&self) -> Option<&FaultMap> {
        self.probe.fault_map()
    }

    fn reads_text(&self) -> bool {
        self.outline.reads_text
    }
}

//! Reads a running assembly program for a debugger. Each instruction is a statement.

use std::sync::Arc;

use bf_engine::host::Moment;
use bf_engine::source::Span;

use super::{Addresses, Labels, Program, REGISTERS, Symbol, signed};
use crate::cpu::{Probe, Word};
use crate::debug::{Call, Inspector, Reached, Statement, Variable};

#[derive(Debug)]
pub struct AssemblyInspector {
    probe: Arc<Probe>,
    labels: Labels,
}

impl AssemblyInspector {
    pub fn new(program: &Program, addresses: &Addresses, probe: Arc<Probe>) -> Self {
        // Every program has a word for `e0`, and the word for `ip` is never kept up to date.
        let is_mentioned = |symbol| {
            let mut mentions = program.items.iter().flat_map(|(item, _)| item.mentions());
            mentions.any(|mentioned| mentioned == symbol)
        };
        let registers = (0..REGISTERS.len())
            .map(Symbol)
            .filter(|&symbol| match symbol {
                Symbol::E0 => is_mentioned(symbol),
                other => other != Symbol::IP,
            });
        let labels = Labels::new(program, addresses, registers);
        Self { probe, labels }
    }

    fn instruction_at(&self, address: u32) -> Option<Span> {
        let image = self.probe.image();
        match image.words.get(address as usize)? {
            Word::Instruction(_) => image.place(address),
            Word::Data { .. } => None,
        }
    }
}

impl Inspector for AssemblyInspector {
    fn reached(&self, moment: &Moment) -> Option<Reached> {
        let cpu = self.probe.snapshot(moment.cell);
        if cpu.has_ended() {
            return Some(Reached::End);
        }
        self.instruction_at(cpu.address()).map(Reached::Statement)
    }

    fn statements(&self) -> Vec<Statement> {
        (0..self.probe.image().words.len() as u32)
            .filter_map(|address| self.instruction_at(address))
            .map(|place| Statement { place, stop: None })
            .collect()
    }

    fn variables(&self, moment: &Moment) -> Vec<Variable> {
        let cpu = self.probe.snapshot(moment.cell);
        self.labels.variables(cpu, signed)
    }

    fn calls(&self, moment: &Moment) -> Vec<Call> {
        let image = self.probe.image();
        let call = |address| {
            let call = image.call_at(address)?;
            let number = || call.near.bits().to_string();
            Some(Call {
                function: self.labels.called(call).map_or_else(number, str::to_owned),
                site: image.place(address),
            })
        };
        let backtrace = self.probe.snapshot(moment.cell).backtrace();
        backtrace.skip(1).filter_map(call).collect()
    }
}

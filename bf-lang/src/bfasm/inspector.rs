//! Reads a running assembly program for a debugger. Each instruction is a statement.

use std::sync::Arc;

use bf_engine::host::Moment;

use super::{Addresses, Labels, Program, REGISTERS, Symbol, signed};
use crate::cpu::{Probe, Word};
use crate::debug::{Call, Inspector, Reached, Variable};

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
}

impl Inspector for AssemblyInspector {
    fn reached(&self, moment: &Moment) -> Option<Reached> {
        let (cpu, image) = (self.probe.snapshot(moment.cell), self.probe.image());
        if cpu.has_ended() {
            return Some(Reached::End);
        }
        let address = cpu.address();
        match image.words.get(address as usize)? {
            Word::Instruction(_) => image.place(address).map(Reached::Statement),
            Word::Data { .. } => None,
        }
    }

    fn variables(&self, moment: &Moment) -> Vec<Variable> {
        let cpu = self.probe.snapshot(moment.cell);
        self.labels.variables(cpu, |_, word| signed(word))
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

//! The labels that the user wrote, as a debugger shows them.

use std::collections::HashMap;

use super::{Addresses, Item, Program, Symbol};
use crate::cpu::{Content, Instruction, Snapshot};
use crate::debug::{Kind, Value, Variable};

#[derive(Debug)]
pub struct Labels {
    /// In the order of the text, after any registers.
    shown: Vec<Shown>,
    names: HashMap<u32, String>,
}

#[derive(Debug)]
struct Shown {
    name: String,
    address: u32,
    shape: Shape,
}

#[derive(Clone, Copy, Debug)]
enum Shape {
    /// A bare label. It is a variable only once it holds something other than its own address.
    Target,
    Word,
    Array(usize),
}

impl Labels {
    /// The user's labels in `program`, and those of `registers` that it uses.
    pub fn new(
        program: &Program,
        addresses: &Addresses,
        registers: impl Iterator<Item = Symbol>,
    ) -> Self {
        let name = |symbol| program.symbols.name(symbol).to_owned();
        let show = |symbol, address, shape| Shown {
            name: name(symbol),
            address,
            shape,
        };
        let mut shown: Vec<_> = registers
            .filter_map(|symbol| Some(show(symbol, addresses.of_register(symbol)?, Shape::Word)))
            .collect();
        let mut names = HashMap::new();
        for ((item, place), &address) in program.items.iter().zip(&addresses.items) {
            let (Some(symbol), Some(_)) = (item.defines(), place) else {
                continue;
            };
            if let Some(address) = addresses.of(symbol) {
                names.entry(address).or_insert_with(|| name(symbol));
            }
            let shape = match item {
                Item::Label(_) => Shape::Target,
                Item::Data(_, values) if values.len() == 1 => Shape::Word,
                Item::Data(..) | Item::Zeros(..) => Shape::Array(item.size()),
                _ => continue,
            };
            shown.push(show(symbol, address, shape));
        }
        Self { shown, names }
    }

    /// What each holds. `value` interprets a word.
    pub fn variables(&self, cpu: Snapshot, value: impl Fn(Content) -> Value) -> Vec<Variable> {
        let variable = |shown: &Shown| {
            let first = cpu.word(shown.address);
            let value = match shown.shape {
                Shape::Target if first.value == shown.address => return None,
                Shape::Target | Shape::Word => value(first),
                Shape::Array(length) => {
                    Value::array(length, |at| value(cpu.word(shown.address + at as u32)))
                }
            };
            Some(Variable {
                name: shown.name.clone(),
                value,
                kind: Kind::Global,
                shared: None,
            })
        };
        self.shown.iter().filter_map(variable).collect()
    }

    /// The label or register that is the operand of `call`, if it is one of these.
    pub fn called(&self, call: Instruction) -> Option<&str> {
        let address = call.near.bits().into();
        let register = || self.shown.iter().find(|shown| shown.address == address);
        let name = (self.names.get(&address)).or_else(|| Some(&register()?.name));
        name.map(String::as_str)
    }
}

/// A word as `outnum` writes it.
pub fn signed(word: Content) -> Value {
    Value::Number(word.value.cast_signed().into())
}

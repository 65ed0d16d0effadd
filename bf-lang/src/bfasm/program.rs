//! An assembly program: what the parser and the Pythonic compiler make, and the assembler takes.

use std::collections::HashMap;

use bf_engine::code::Severity;
use bf_engine::source::Span;

use super::Mnemonic;
use crate::cpu::Footprint;

/// The registers, and what each holds at the start. Their symbols are their indices.
pub const REGISTERS: [(&str, u32); 16] = [
    ("e0", 0),
    ("rv", 0),
    ("cr", 0),
    ("e1", 0),
    ("e2", 0),
    ("et", 0),
    ("ip", 0),
    ("r0", 0),
    ("r1", 0),
    ("r2", 0),
    ("r3", 0),
    ("this", 0),
    ("_call_func", 0),
    ("_call_args", 0),
    ("_n_bit_size", 16),
    ("$start", u32::MAX),
];

/// The name of a word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub usize);

impl Symbol {
    pub const E0: Self = Self(0);
    pub const RV: Self = Self(1);
    pub const CR: Self = Self(2);
    pub const E1: Self = Self(3);
    pub const E2: Self = Self(4);
    pub const ET: Self = Self(5);
    pub const IP: Self = Self(6);

    pub fn is_register(self) -> bool {
        self.0 < REGISTERS.len()
    }

    /// Whether it is a register that any compiled code may overwrite.
    pub fn is_scratch(self) -> bool {
        matches!(self, Self::E0 | Self::E1 | Self::E2 | Self::ET)
    }

    /// The register called `name`.
    pub fn register(name: &str) -> Option<Self> {
        let index = REGISTERS.iter().position(|(known, _)| *known == name);
        index.map(Self)
    }
}

/// A value that is known once the program is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Constant {
    Number(u32),
    /// `@name`: the address of a word.
    Address(Symbol),
    /// `&name/3`: that address, with a tag. `&name` is tagged 1.
    Reference(Symbol, u8),
}

impl Constant {
    pub fn symbol(self) -> Option<Symbol> {
        match self {
            Self::Address(symbol) | Self::Reference(symbol, _) => Some(symbol),
            Self::Number(_) => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Constant(Constant),
    Word(Symbol),
}

impl Operand {
    /// What stands for an operand that an instruction does not take.
    pub const NONE: Self = Self::Constant(Constant::Number(0));
}

pub const E0: Operand = Operand::Word(Symbol::E0);

pub fn number(value: i32) -> Operand {
    Operand::Constant(Constant::Number(value.cast_unsigned()))
}

pub fn address(symbol: Symbol) -> Operand {
    Operand::Constant(Constant::Address(symbol))
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    /// `name: 1, 2, 3`.
    Data(Symbol, Vec<Constant>),
    /// `name:`, a word that holds its own address.
    Label(Symbol),
    /// `@name:`, which names the word before it and lays down none.
    Mark(Symbol),
    /// `name[3]:`.
    Zeros(Symbol, u32),
    Instruction(Mnemonic, [Operand; 2]),
    Note(Note),
}

/// What a compiler says of the next instruction. It lays down no word, and has no spelling.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Note {
    /// It ends the program with a fault, whose cause this is.
    Fault(String, Severity),
    /// The fault's message goes on with so many values, which are in `e1` and `e2`.
    Values(usize),
    /// It starts this statement, or another turn of this loop.
    Statement(Span),
    /// It starts to leave a function, with this value if a `return` asked for that.
    Return(Option<Operand>),
}

impl Item {
    pub fn instruction(mnemonic: Mnemonic, operands: &[Operand]) -> Self {
        let operand = |at: usize| operands.get(at).copied().unwrap_or(Operand::NONE);
        Self::Instruction(mnemonic, [operand(0), operand(1)])
    }

    pub fn defines(&self) -> Option<Symbol> {
        match *self {
            Self::Data(symbol, _)
            | Self::Label(symbol)
            | Self::Mark(symbol)
            | Self::Zeros(symbol, _) => Some(symbol),
            Self::Instruction(..) | Self::Note(_) => None,
        }
    }

    /// The symbols in its operands or its values, in order.
    pub fn mentions(&self) -> impl Iterator<Item = Symbol> {
        let (operands, values): (&[Operand], &[Constant]) = match self {
            Self::Instruction(_, operands) => (operands, &[]),
            Self::Data(_, values) => (&[], values),
            _ => (&[], &[]),
        };
        let operands = operands.iter().filter_map(|operand| match *operand {
            Operand::Word(symbol) => Some(symbol),
            Operand::Constant(constant) => constant.symbol(),
        });
        operands.chain(values.iter().filter_map(|value| value.symbol()))
    }

    /// The words that it lays down.
    pub fn size(&self) -> usize {
        match self {
            Self::Data(_, values) => values.len(),
            Self::Label(_) | Self::Instruction(..) => 1,
            Self::Mark(_) | Self::Note(_) => 0,
            Self::Zeros(_, count) => *count as usize,
        }
    }
}

/// Items, each with the user's own text behind it, where there is any.
pub type Items = Vec<(Item, Option<Span>)>;

/// The names of the symbols, all different.
#[derive(Debug)]
pub struct Symbols {
    names: Vec<String>,
    by_name: HashMap<String, Symbol>,
}

impl Default for Symbols {
    fn default() -> Self {
        let mut symbols = Self {
            names: Vec::new(),
            by_name: HashMap::new(),
        };
        for (name, _) in REGISTERS {
            symbols.named(name);
        }
        symbols
    }
}

impl Symbols {
    /// The symbol called `name`, which is made if it is new.
    pub fn named(&mut self, name: &str) -> Symbol {
        if let Some(&symbol) = self.by_name.get(name) {
            return symbol;
        }
        let symbol = Symbol(self.names.len());
        self.names.push(name.to_owned());
        self.by_name.insert(name.to_owned(), symbol);
        symbol
    }

    /// A new symbol, called `hint` or something like it.
    pub fn fresh(&mut self, hint: &str) -> Symbol {
        let mut name = hint.to_owned();
        while self.by_name.contains_key(&name) || Mnemonic::parse(&name).is_some() {
            name = format!("{name}_{}", self.names.len());
        }
        self.named(&name)
    }

    /// The symbol called `name`, if there is one.
    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.by_name.get(name).copied()
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.0]
    }

    pub fn count(&self) -> usize {
        self.names.len()
    }
}

/// Every symbol that it uses is a register, or is defined by exactly one item. So is the handler of
/// each checked instruction.
#[derive(Debug)]
pub struct Program {
    pub symbols: Symbols,
    pub items: Items,
    pub footprint: Footprint,
}

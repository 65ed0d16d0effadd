//! Writes a program as text that the parser reads back.

use std::fmt::{self, Display, Formatter};

use super::{Constant, Item, Operand, Program};

impl Program {
    fn spell(&self, operand: Operand) -> String {
        let name = |symbol| self.symbols.name(symbol);
        match operand {
            Operand::Word(symbol) => name(symbol).to_owned(),
            Operand::Constant(Constant::Number(number)) => number.to_string(),
            Operand::Constant(Constant::Address(symbol)) => format!("@{}", name(symbol)),
            Operand::Constant(Constant::Reference(symbol, tag)) => {
                format!("&{}/{tag}", name(symbol))
            }
        }
    }

    /// The line for `item`, unless it is a note.
    pub fn line(&self, item: &Item) -> Option<String> {
        let name = |symbol| self.symbols.name(symbol);
        Some(match *item {
            Item::Note(_) => return None,
            Item::Label(symbol) => format!("{}:", name(symbol)),
            Item::Mark(symbol) => format!("@{}:", name(symbol)),
            Item::Zeros(symbol, count) => format!("{}[{count}]:", name(symbol)),
            Item::Data(symbol, ref values) => {
                let spell = |&value| self.spell(Operand::Constant(value));
                let values: Vec<String> = values.iter().map(spell).collect();
                format!("{}: {}", name(symbol), values.join(", "))
            }
            Item::Instruction(mnemonic, operands) => {
                let operands = operands[..mnemonic.roles().len()].iter();
                operands.fold(format!("    {}", mnemonic.text()), |line, &operand| {
                    line + " " + &self.spell(operand)
                })
            }
        })
    }
}

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut lines = self.items.iter().filter_map(|(item, _)| self.line(item));
        lines.try_for_each(|line| writeln!(f, "{line}"))
    }
}

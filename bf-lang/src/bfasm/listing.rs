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
            Operand::Constant(Constant::Reference(symbol)) => format!("&{}", name(symbol)),
        }
    }
}

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let name = |symbol| self.symbols.name(symbol);
        for (item, _) in &self.items {
            match *item {
                Item::Note(_) => {}
                Item::Label(symbol) => writeln!(f, "{}:", name(symbol))?,
                Item::Mark(symbol) => writeln!(f, "@{}:", name(symbol))?,
                Item::Zeros(symbol, count) => writeln!(f, "{}[{count}]:", name(symbol))?,
                Item::Data(symbol, ref values) => {
                    let spell = |&value| self.spell(Operand::Constant(value));
                    let values: Vec<String> = values.iter().map(spell).collect();
                    writeln!(f, "{}: {}", name(symbol), values.join(", "))?;
                }
                Item::Instruction(mnemonic, operands) => {
                    write!(f, "    {}", mnemonic.text())?;
                    for &operand in &operands[..mnemonic.roles().len()] {
                        write!(f, " {}", self.spell(operand))?;
                    }
                    writeln!(f)?;
                }
            }
        }
        Ok(())
    }
}

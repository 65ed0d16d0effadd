//! Constants that need words of their own. They are laid out as the library lays out its blocks.

use super::{Generator, Task, address, number};
use crate::bfasm::{Constant, Item, Mnemonic, Symbol};
use crate::pythonic::integer::Integer;
use crate::pythonic::tag::Tag;
use crate::pythonic::tree::{Expression, Form, FunctionId};

impl Generator<'_> {
    /// The value of a number or a string.
    pub fn literal(&mut self, expression: &Expression) -> Option<Constant> {
        let (first, tag) = match &expression.form {
            Form::Number(Integer::Small(value)) => {
                return Some(Constant::Number(value.cast_unsigned()));
            }
            Form::Number(Integer::Big(limbs)) => {
                let words = limbs.iter().copied().map(Constant::Number).collect();
                (self.table(&[limbs.len() as u32], words), Tag::Big)
            }
            Form::Text(bytes) => (self.text(bytes), Tag::Str),
            _ => return None,
        };
        Some(self.reference(first, tag))
    }

    pub fn function_value(&mut self, function: FunctionId) -> Constant {
        let adapter = self.entry(Task::Adapter(function)).symbol;
        self.reference(adapter, Tag::Function)
    }

    fn reference(&mut self, symbol: Symbol, tag: Tag) -> Constant {
        self.types.tags.insert(tag);
        Constant::Reference(symbol, tag as u8)
    }

    pub fn write_text(&mut self, bytes: &[u8]) {
        if bytes.len() <= 2 {
            return bytes
                .iter()
                .for_each(|&byte| self.emit(Mnemonic::Out, &[number(byte.into())]));
        }
        let first = self.text(bytes);
        self.emit(
            Mnemonic::WriteBytes,
            &[address(first), number(bytes.len() as i32)],
        );
    }

    fn text(&mut self, bytes: &[u8]) -> Symbol {
        if let Some(&known) = self.texts.get(bytes) {
            return known;
        }
        let words = bytes
            .iter()
            .chain(&[0])
            .map(|&byte| Constant::Number(byte.into()));
        let first = self.table(&[0, bytes.len() as u32], words.collect());
        self.texts.insert(bytes.to_vec(), first);
        first
    }

    /// Lays down `header` and then `words`, and names the first of those.
    pub fn table(&mut self, header: &[u32], words: Vec<Constant>) -> Symbol {
        let first = self.new_mark("_data");
        let header = (!header.is_empty()).then(|| self.header(header));
        let items = header.into_iter().chain([Item::Data(first, words)]);
        self.parts
            .tables
            .push(items.map(|item| (item, None)).collect());
        first
    }

    pub fn header(&mut self, words: &[u32]) -> Item {
        Item::Data(
            self.new_mark("_header"),
            words.iter().copied().map(Constant::Number).collect(),
        )
    }
}

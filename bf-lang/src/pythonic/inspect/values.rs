//! Follows a word into the heap. Nothing there is trusted, since an instruction may overwrite any of it.

use crate::bfasm::{Addresses, Constant, Operand, Symbol, signed};
use crate::cpu::{Content, MEMORY_WORDS, Snapshot};
use crate::debug::{Kind, MAX_ELEMENTS, Shared, Value, Variable};
use crate::pythonic::integer;
use crate::pythonic::outline::Outline;
use crate::pythonic::tag::Tag;

/// How many words of one value are read, and how deep, before the objects in it are only named.
const MAX_WORDS: usize = 2 * MAX_ELEMENTS;
const MAX_DEPTH: usize = 64;
/// A longer number would take long to convert at each stop.
const MAX_LIMBS: usize = 256;
/// The words of an entry of a dict.
const ENTRY: i32 = 3;

pub struct Reader<'a> {
    cpu: Snapshot<'a>,
    outline: &'a Outline,
    addresses: &'a Addresses,
    /// The words of the current value that were read so far.
    words: usize,
    /// The objects that are being read, the outermost first.
    path: Vec<Content>,
}

impl<'a> Reader<'a> {
    pub fn new(cpu: Snapshot<'a>, outline: &'a Outline, addresses: &'a Addresses) -> Self {
        Self {
            cpu,
            outline,
            addresses,
            words: 0,
            path: Vec::new(),
        }
    }

    /// The variable called `name`, unless the program has no word for it.
    pub fn variable(self, (name, symbol): &(String, Symbol), kind: Kind) -> Option<Variable> {
        let word = self.cpu.word(self.addresses.of(*symbol)?);
        let is_fixed = |tag| matches!(tag, Tag::Small | Tag::Big | Tag::Str | Tag::Function);
        let can_change = !Tag::numbered(word.tag).is_none_or(is_fixed);
        let shared = can_change.then_some(Shared::Reference(word.tag, word.value));
        Some(Variable {
            name: name.clone(),
            value: self.value(word),
            kind,
            shared,
        })
    }

    /// What an instruction gets from `operand`.
    pub fn operand(self, operand: Operand) -> Option<Value> {
        let address = |symbol| self.addresses.of(symbol);
        let (tag, value) = match operand {
            Operand::Word(it) => Some(self.cpu.word(address(it)?)).map(|it| (it.tag, it.value))?,
            Operand::Constant(Constant::Number(value)) => (0, value),
            Operand::Constant(Constant::Address(it)) => (0, address(it)?),
            Operand::Constant(Constant::Reference(it, tag)) => (tag.into(), address(it)?),
        };
        Some(self.value(Content { tag, value }))
    }

    pub fn value(mut self, word: Content) -> Value {
        self.nested(word)
    }

    fn nested(&mut self, word: Content) -> Value {
        self.words += 1;
        match Tag::numbered(word.tag) {
            None | Some(Tag::Small) => signed(word),
            Some(Tag::Big) => self.big(word),
            Some(Tag::Str) => {
                Value::text(self.length(word), |at| self.at(word, at as i32).value as u8)
            }
            Some(Tag::Function) => self.function(word),
            Some(tag) => {
                let may_follow = self.words <= MAX_WORDS
                    && self.path.len() < MAX_DEPTH
                    && !self.path.contains(&word);
                self.path.push(word);
                let value = match tag {
                    Tag::Object => self.object(word, may_follow),
                    _ if !may_follow => Value::Opaque(tag.name().to_owned()),
                    Tag::List => self.elements(self.at(word, 0), self.length(word)),
                    Tag::Dict => self.dict(word),
                    _ => {
                        let value = word.value >> 16;
                        let end = value as usize + self.length(Content { value, ..word });
                        self.elements(word, end.saturating_sub((word.value as u16).into()))
                    }
                };
                self.path.pop();
                value
            }
        }
    }

    fn big(&self, number: Content) -> Value {
        let length = self.length(number);
        if length > MAX_LIMBS {
            return Value::Opaque(format!("a number of about {} bits", 28 * length));
        }
        let limbs = Vec::from_iter((0..length as i32).map(|at| self.at(number, at).value));
        let digits = "-".repeat(number.value as usize >> 31) + &integer::decimal(&limbs);
        digits.parse().map_or(Value::Large(digits), Value::Number)
    }

    fn function(&self, function: Content) -> Value {
        // A bound method is a block that holds its object, and then its function.
        let entries = [function, self.at(function, 1)].map(|word| Some(word.value));
        let is_at = |entry, it: &&(String, Symbol)| self.addresses.of(it.1) == entry;
        let find = |entry| self.outline.callables.iter().find(|it| is_at(entry, it));
        let name = entries.into_iter().find_map(find).map_or("?", |it| &it.0);
        Value::Opaque(format!("function {}", name.trim_start_matches("__")))
    }

    fn object(&mut self, object: Content, may_follow: bool) -> Value {
        let index = self.at(object, 0).value.wrapping_sub(1) as usize;
        let Some(class) = self.outline.classes.get(index) else {
            return Value::Opaque(format!("object at {}", object.value));
        };
        let Some(fields) = class.fields.as_ref().filter(|_| may_follow) else {
            return Value::Opaque(class.name.clone());
        };
        let field =
            |(name, offset): (&String, _)| (name.clone(), self.nested(self.at(object, offset)));
        Value::Object {
            class: class.name.clone(),
            fields: fields.iter().zip(1..).map(field).collect(),
        }
    }

    fn elements(&mut self, first: Content, length: usize) -> Value {
        Value::array(length, |at| self.nested(self.at(first, at as i32)))
    }

    fn dict(&mut self, dict: Content) -> Value {
        let (first, length) = (self.at(dict, 0), self.length(dict));
        let mut part = |index, part| self.nested(self.at(first, ENTRY * index + part));
        let entries = (0..length.min(MAX_ELEMENTS) as i32).map(|at| (part(at, 0), part(at, 1)));
        let entries = entries.collect();
        Value::Dict { entries, length }
    }

    /// The word before a block, if memory could hold so many, or else 0.
    fn length(&self, block: Content) -> usize {
        Some(self.at(block, -1).value as usize)
            .filter(|&length| length < MEMORY_WORDS)
            .unwrap_or(0)
    }

    fn at(&self, base: Content, offset: i32) -> Content {
        self.cpu.word(base.value.wrapping_add_signed(offset))
    }
}

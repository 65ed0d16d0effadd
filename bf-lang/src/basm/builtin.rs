//! The built-in instructions, and the arguments that each takes.

use super::aliases::Role;
use super::ast::Sort::{self, Number, Scope, Text};

/// An instruction that emits code. `ALIS` emits none, so it is not among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    Zero,
    Increase,
    Decrease,
    AddCell,
    SubtractCell,
    Copy,
    In,
    Out,
    WhileNotEqual,
    LoadString,
    PrintString,
    Raw,
    MoveHead,
    Assume,
    Inline,
}

impl Builtin {
    /// What its argument at `index` stands for, if that is a number.
    pub fn role(self, index: usize) -> Role {
        match (self, index) {
            (Self::Increase | Self::Decrease | Self::WhileNotEqual, 1) => Role::Amount,
            _ => Role::Address,
        }
    }
}

/// The name of the instruction that defines an alias.
pub const ALIAS: &str = "ALIS";

/// The name and the parameters of each.
pub const BUILTINS: [(&str, Builtin, &[Sort]); 15] = [
    ("ZERO", Builtin::Zero, &[Number]),
    ("INCR", Builtin::Increase, &[Number, Number]),
    ("DECR", Builtin::Decrease, &[Number, Number]),
    ("ADDP", Builtin::AddCell, &[Number, Number]),
    ("SUBP", Builtin::SubtractCell, &[Number, Number]),
    ("COPY", Builtin::Copy, &[Number, Number, Number]),
    ("IN", Builtin::In, &[Number]),
    ("OUT", Builtin::Out, &[Number]),
    ("WHNE", Builtin::WhileNotEqual, &[Number, Number, Scope]),
    ("LSTR", Builtin::LoadString, &[Number, Text]),
    ("PSTR", Builtin::PrintString, &[Number, Text]),
    ("RAW", Builtin::Raw, &[Text]),
    ("BBOX", Builtin::MoveHead, &[Number]),
    ("ASUM", Builtin::Assume, &[Number]),
    ("INLN", Builtin::Inline, &[Scope]),
];

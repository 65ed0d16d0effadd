//! A program whose aliases have been replaced by their values.
//!
//! Its scopes are not yet code: where the head must move depends on where each is emitted.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::aliases::{AliasId, Aliases};
use super::ast::Sort;
use super::builtin::Builtin;
use crate::expansion::Call;

#[derive(Debug)]
pub struct Program<'a> {
    /// The steps of every scope. A scope that is used twice is stored once.
    pub scopes: Vec<Vec<Step<'a>>>,
    /// `setup`, then `main`.
    pub entry: Vec<Step<'a>>,
    pub aliases: Aliases,
    /// The newest alias in scope at the end of `main`.
    pub last_alias: Option<AliasId>,
}

impl Program<'_> {
    /// The warning for a `WHNE` that may go wrong on cells that saturate, since it subtracts `n`.
    pub fn doubt_of_saturation(&self) -> Option<Diagnostic> {
        let subtracts = |step: &&Step| {
            matches!(&step.action, Action::Builtin(Builtin::WhileNotEqual, values)
                if matches!(values[1], Value::Number(1..)))
        };
        let step = (self.entry.iter().chain(self.scopes.iter().flatten())).find(subtracts)?;
        Some(
            Diagnostic::new("`WHNE` needs cells that wrap")
                .at(
                    step.span,
                    "a cell that saturates counts as equal when it is less",
                )
                .help("let cells wrap, or count down to 0"),
        )
    }
}

/// An argument.
#[derive(Clone, Copy, Debug)]
pub enum Value<'a> {
    Number(u32),
    /// A place in [`Program::scopes`].
    Scope(usize),
    Text(&'a str),
}

impl Value<'_> {
    pub fn sort(self) -> Sort {
        match self {
            Self::Number(_) => Sort::Number,
            Self::Scope(_) => Sort::Scope,
            Self::Text(_) => Sort::Text,
        }
    }
}

/// One instruction.
#[derive(Debug)]
pub struct Step<'a> {
    pub action: Action<'a>,
    pub span: Span,
    /// The newest alias in scope where it is written.
    pub newest_alias: Option<AliasId>,
}

#[derive(Debug)]
pub enum Action<'a> {
    /// The values fit the instruction's parameters.
    Builtin(Builtin, Vec<Value<'a>>),
    /// A call of a meta-instruction, and the scope that it expanded to.
    Meta(Call<'a>, usize),
}

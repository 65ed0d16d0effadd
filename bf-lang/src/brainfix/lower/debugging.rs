//! What the translation for debugging adds: stops, and cells for names that stand for constants.
//!
//! It folds what the ordinary translation folds, so it accepts the same programs and shows the
//! values that they work with. A stop counts as reading every name in scope, which keeps later
//! passes from dropping a variable or reusing its cells.

use std::rc::Rc;
use std::sync::Arc;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::value::{Number, Value};
use super::{Lowering, Reachability};
use crate::brainfix::ast::File;
use crate::brainfix::ir::{Formula, Operand, Operation, Variable};
use crate::brainfix::variables::Visible;
use crate::debug::{Reached, Stops};
use crate::expansion::Expanded;

/// The most names that all stops may have between them. It bounds time and memory.
const MAX_NAMES: usize = 8_000_000;

/// Collects the stops of a program.
#[derive(Debug)]
pub struct Debugging {
    pub stops: Stops<Visible>,
    /// For each function, the spelling of each local.
    names: Vec<Vec<Arc<str>>>,
    names_left: usize,
}

impl Debugging {
    pub fn new(file: &File) -> Self {
        let spellings = |locals: &[&str]| locals.iter().map(|&name| name.into()).collect();
        Self {
            stops: Stops::new(),
            names: (file.functions.iter().map(|f| spellings(&f.locals))).collect(),
            names_left: MAX_NAMES,
        }
    }
}

impl Lowering<'_> {
    /// Adds a stop before the statement at `span`.
    pub(super) fn stop(&mut self, span: Span) -> Expanded<()> {
        self.add_stop(Reached::Statement(span), span)
    }

    /// Adds the stop after the last statement.
    pub(super) fn last_stop(&mut self) -> Expanded<()> {
        self.add_stop(Reached::End, self.file.end)
    }

    /// A variable that holds `value` for the stops to read, if it is a constant and so has none.
    pub(super) fn store_constant(&mut self, value: &Value, span: Span) -> Option<Variable> {
        match *value {
            Value::Number(Number {
                operand: constant @ Operand::Constant(_),
                ..
            }) if self.debugging.is_some() => {
                self.set(Formula::Copy(constant), span).operand.variable()
            }
            _ => None,
        }
    }

    fn add_stop(&mut self, reached: Reached, span: Span) -> Expanded<()> {
        let (Some(debugging), Reachability::Live) = (&mut self.debugging, self.reachability) else {
            return Ok(());
        };
        let names = &debugging.names[self.frame.function];
        debugging.names_left =
            (debugging.names_left.checked_sub(names.len())).ok_or_else(|| {
                Diagnostic::new("the program is too large to trace by line")
                    .at(span, "the limit is reached here")
                    .note(format!(
                        "its stops may show {MAX_NAMES} variables between them"
                    ))
                    .help("split a function that has many variables into smaller ones")
            })?;
        let visible = self.frame.visible();
        let visible: Visible =
            (visible.map(|(local, held)| (names[local].clone(), held))).collect();
        let variables: Rc<[_]> = visible.iter().map(|&(_, variable)| variable).collect();
        debugging.stops.add(reached, visible);
        self.push(Operation::Stop(variables), span);
        Ok(())
    }
}

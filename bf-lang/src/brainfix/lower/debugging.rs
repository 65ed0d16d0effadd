//! What the translation for debugging adds: stops, and cells for names that stand for constants.
//!
//! It folds what the ordinary translation folds, so it accepts the same programs and shows the
//! values that they work with. A stop counts as reading every name in scope, which keeps later
//! passes from dropping a variable or reusing its cells.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::value::{Number, Value};
use super::{Lowering, Reachability};
use crate::brainfix::ir::{Formula, Operand, Operation, Variable};
use crate::brainfix::variables::{Slot, Visible};
use crate::debug::{Purpose, Reached, Stops};
use crate::expansion::Expanded;

/// The most names that all stops may have between them. It bounds time and memory.
const MAX_NAMES: usize = 8_000_000;

/// Collects the stops of a program.
#[derive(Debug)]
pub struct Debugging {
    pub stops: Stops<Visible>,
    names_left: usize,
}

impl Debugging {
    pub fn new() -> Self {
        Self {
            stops: Stops::new(),
            names_left: MAX_NAMES,
        }
    }
}

impl Lowering<'_> {
    /// Adds a stop before the statement at `span`.
    pub(super) fn stop(&mut self, span: Span) -> Expanded<()> {
        self.add_stop(Purpose::Reached(Reached::Statement(span)), span)
    }

    /// Adds the stop after the last statement.
    pub(super) fn last_stop(&mut self) -> Expanded<()> {
        self.add_stop(Purpose::Reached(Reached::End), self.file.end)
    }

    /// Adds the stop at which the current function, called at `site`, returns.
    pub(super) fn return_stop(&mut self, site: Span) -> Expanded<()> {
        let function = &self.file.functions[self.frame.function];
        let result = (function.result).map(|name| function.locals[name.local].to_owned());
        self.add_stop(Purpose::Return(result), site)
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

    /// A flag for a name that may or may not come to be assigned.
    pub(super) fn assigned_flag(&mut self) -> Option<Variable> {
        (self.debugging.is_some()).then(|| self.declare(self.frame.depth, None))
    }

    /// Shows the names that a loop has brought in at its earlier stops too, for its later passes.
    ///
    /// Call it at the end of a function's outermost loop. Their cells last for the whole of that.
    pub(super) fn widen_loop_stops(&mut self) {
        let Some(debugging) = &mut self.debugging else {
            return;
        };
        let mut brought_in = self.frame.slots();
        brought_in.retain(|slot| slot.assigned.is_some());
        for stop in self.frame.loop_stops.drain(..) {
            let slots = &mut debugging.stops.scope_mut(stop).slots;
            slots.extend(&brought_in);
            // The sort is stable, so a name that the stop already has keeps its slot.
            slots.sort_by_key(|slot| slot.local);
            slots.dedup_by_key(|slot| slot.local);
        }
    }

    fn add_stop(&mut self, purpose: Purpose, span: Span) -> Expanded<()> {
        let (Some(debugging), Reachability::Live) = (&mut self.debugging, self.reachability) else {
            return Ok(());
        };
        let Some(names_left) = debugging.names_left.checked_sub(self.frame.names.len()) else {
            let error = Diagnostic::new("the program is too large to trace by line")
                .at(span, "the limit is reached here")
                .note(format!("its stops may show {MAX_NAMES} variables in total"))
                .help("split a function that has many variables into smaller ones");
            return Err(error.into());
        };
        debugging.names_left = names_left;
        let (function, slots) = (self.frame.function, self.frame.slots());
        let variables = |slot: &Slot| slot.assigned.into_iter().chain([slot.value]);
        let operation = Operation::Stop(slots.iter().flat_map(variables).collect());
        let stop = debugging.stops.add(purpose, Visible { function, slots });
        if !self.frame.loops.is_empty() {
            self.frame.loop_stops.push(stop);
        }
        self.push(operation, span);
        Ok(())
    }
}

//! What the names of one call stand for, and how reading and assigning change that.

use std::rc::Rc;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;
use bf_engine::suggest::nearest;

use super::value::{Array, Number, Sharing, Value};
use super::{Lowering, Reachability};
use crate::brainfix::ast::{Name, Operator};
use crate::brainfix::ir::{Formula, Operand, Operation, Variable};
use crate::brainfix::usage::{Usage, Writes};
use crate::brainfix::variables::Slot;
use crate::brainfix::{doubts, foreign};
use crate::expansion::Expanded;

/// The most numbers that variables may hold at one time, as in the original.
const MAX_CELLS: usize = 30_000;

/// One call of a function.
#[derive(Debug, Default)]
pub struct Frame<'a> {
    /// Its place in `File::functions`.
    pub function: usize,
    pub names: &'a [&'a str],
    pub usage: Rc<Usage>,
    bindings: Vec<Binding>,
    /// The depth of the call, at which its variables are declared.
    pub depth: usize,
    /// The branches and loops of the function that lie around this point.
    pub bodies: Vec<Span>,
    /// The place among them of each that belongs to a loop.
    pub loops: Vec<usize>,
    /// The stops of this call so far in the outermost of those loops.
    pub loop_stops: Vec<usize>,
}

impl<'a> Frame<'a> {
    pub fn new(function: usize, names: &'a [&'a str], usage: Rc<Usage>, depth: usize) -> Self {
        Self {
            function,
            names,
            usage,
            bindings: vec![Binding::default(); names.len()],
            depth,
            bodies: Vec::new(),
            loops: Vec::new(),
            loop_stops: Vec::new(),
        }
    }

    /// Where each name that exists here has its value.
    pub fn slots(&self) -> Vec<Slot> {
        let slot = |(local, binding): (usize, &Binding)| {
            let value = binding.value.as_ref()?.variable().or(binding.constant)?;
            let expired = matches!(binding.hazard, Some(Hazard::Expired(_)));
            (!expired).then_some(Slot {
                local,
                value,
                assigned: binding.assigned,
            })
        };
        self.bindings.iter().enumerate().filter_map(slot).collect()
    }

    fn writes(&self, name: Name) -> Writes {
        self.usage.writes[name.local]
    }

    /// Notes the outermost loop in which no assignment surely comes before this reading of `name`.
    fn note_reading(&mut self, name: Name) {
        let (binding, bodies) = (&mut self.bindings[name.local], &self.bodies);
        let assigned = bodies
            .iter()
            .rposition(|&it| Some(it) == binding.assigned_in);
        let first_loop = self.loops.iter().find(|&&at| Some(at) > assigned);
        let earlier = binding.carried_in.filter(|it| bodies.contains(it));
        binding.carried_in = earlier.or(first_loop.map(|&at| bodies[at]));
    }
}

/// What a name stands for.
#[derive(Clone, Debug, Default)]
pub struct Binding {
    value: Option<Value>,
    /// Holds the value for a debugger, if that is a constant.
    constant: Option<Variable>,
    /// See [`Slot::assigned`].
    assigned: Option<Variable>,
    /// Its cells from when it was of the other kind, to which it may go back.
    former: Option<Value>,
    hazard: Option<Hazard>,
    /// The body that holds its last assignment.
    assigned_in: Option<Span>,
    /// The body of a loop in which it has been read, perhaps as the pass before left it.
    carried_in: Option<Span>,
    /// Its share of [`MAX_CELLS`].
    cells: usize,
}

/// Why a name cannot be read.
#[derive(Clone, Copy, Debug)]
enum Hazard {
    /// It counted this loop, which has ended.
    Expired(Span),
    /// The assignment at `at` changed its kind, but runs only as part of `body`.
    ChangedKind { at: Span, body: Span },
}

impl Lowering<'_> {
    /// The value of `name`, to be used at once.
    pub(super) fn look_up(&mut self, name: Name) -> Expanded<Value> {
        let is_unassigned = self.frame.bindings[name.local].value.is_none();
        if is_unassigned && self.frame.loops.is_empty() {
            self.doubt_first_value(name, "assign it first");
        }
        self.own_value(name)
    }

    /// The same, for `+=` and its like. Only a sum may count on a variable's starting at 0.
    pub(super) fn updated(&mut self, name: Name, operator: Operator) -> Expanded<Value> {
        if self.frame.bindings[name.local].value.is_none() && operator != Operator::Add {
            self.doubt_first_value(name, "assign it first");
        }
        let value = self.own_value(name)?;
        if !self.frame.usage.is_read[name.local] {
            self.warn(doubts::unread(self.frame.names[name.local], name.span));
        }
        Ok(value)
    }

    fn own_value(&mut self, name: Name) -> Expanded<Value> {
        let word = self.frame.names[name.local];
        let result = self.file.functions[self.frame.function].result;
        if self.frame.bindings[name.local].value.is_none()
            && self.functions["main"] != self.frame.function
            && self.names_of_main.contains(word)
            && result.is_none_or(|result| result.local != name.local)
        {
            self.doubt_first_value(
                name,
                "it is not the variable of `main`: pass that as an argument",
            );
        }
        self.value_of(name)
    }

    fn value_of(&mut self, name: Name) -> Expanded<Value> {
        if let Some(error) = self.unreadable(name) {
            self.refuse(error, ())?;
        }
        self.frame.note_reading(name);
        if let Some(value) = &self.frame.bindings[name.local].value {
            return Ok(value.clone());
        }
        if self.frame.writes(name) < Writes::InPlace {
            return Ok(Value::Number(Number::constant(0)));
        }
        let variable = self.declare(self.frame.depth, None);
        let value = Value::Number(Number::variable(variable, Sharing::Changing));
        self.frame.bindings[name.local].value = Some(value.clone());
        self.frame.bindings[name.local].assigned = self.assigned_flag();
        Ok(value)
    }

    /// The value of `name`, which stays the same for the rest of the expression.
    pub(super) fn read(&mut self, name: Name) -> Expanded<Value> {
        let value = self.look_up(name)?;
        match self.frame.writes(name) {
            Writes::MidExpression => self.copy(value, name.span),
            _ => Ok(value),
        }
    }

    /// The value that `scan` leaves in `name` at the end of the input.
    pub(super) fn fallback(&mut self, name: Name) -> Expanded<Operand> {
        let value = match &self.frame.bindings[name.local].value {
            None if !self.frame.bodies.is_empty() && !self.has_hazard(name) => {
                Some(self.value_of(name)?)
            }
            value => value.clone(),
        };
        Ok(match value {
            Some(Value::Number(number)) => number.operand,
            _ => Operand::Constant(0),
        })
    }

    /// The value of the result `name` as its call ends.
    pub(super) fn result(&mut self, name: Name) -> Expanded<Value> {
        let value = self.value_of(name)?;
        Ok(match self.frame.writes(name) >= Writes::InPlace {
            true => value.shared(Sharing::Fresh),
            false => value,
        })
    }

    /// Gives the parameter `name` its argument. No caller can change that during the call.
    pub(super) fn pass(&mut self, name: Name, argument: Value) -> Expanded<()> {
        if self.frame.writes(name) >= Writes::InPlace || argument.sharing() == Sharing::Fresh {
            return self.assign(name, argument, name.span);
        }
        let constant = self.store_constant(&argument, name.span);
        let binding = &mut self.frame.bindings[name.local];
        (binding.value, binding.constant) = (Some(argument), constant);
        Ok(())
    }

    pub(super) fn assign(&mut self, name: Name, value: Value, span: Span) -> Expanded<()> {
        self.count_cells(name, &value)?;
        if let Some(&body) = self.frame.bodies.last() {
            if self.frame.bindings[name.local].value.is_none() {
                self.frame.bindings[name.local].assigned = self.assigned_flag();
            }
            let target = self.cells_for(name, value.is_array(), span, body)?;
            self.overwrite(target, value, span)?;
            if let Some(flag) = self.frame.bindings[name.local].assigned {
                self.push(
                    Operation::Set(flag, Formula::Copy(Operand::Constant(1))),
                    span,
                );
            }
            return Ok(());
        }
        let sharing = match self.frame.writes(name) >= Writes::InPlace {
            true => Sharing::Changing,
            false => Sharing::Frozen,
        };
        let value = match (value.sharing(), sharing) {
            (Sharing::Fresh, _) | (Sharing::Frozen, Sharing::Frozen) => value,
            _ => self.copy(value, span)?,
        };
        let constant = self.store_constant(&value, span);
        let binding = &mut self.frame.bindings[name.local];
        *binding = Binding {
            value: Some(value.shared(sharing)),
            constant,
            cells: binding.cells,
            ..Binding::default()
        };
        Ok(())
    }

    /// Makes `name` stand for the counter of a loop, and returns what it stood for.
    pub(super) fn bind_counter(&mut self, name: Name, counter: Variable) -> Binding {
        let binding = Binding {
            value: Some(Value::Number(Number::variable(counter, Sharing::Changing))),
            ..Binding::default()
        };
        std::mem::replace(&mut self.frame.bindings[name.local], binding)
    }

    /// Ends what [`bind_counter`](Self::bind_counter) began, for the loop at `span`.
    pub(super) fn unbind_counter(&mut self, name: Name, mut outer: Binding, span: Span) {
        outer.hazard = Some(Hazard::Expired(span));
        self.cells -= std::mem::replace(&mut self.frame.bindings[name.local], outer).cells;
    }

    /// A fresh copy of `value`.
    pub(super) fn copy(&mut self, value: Value, span: Span) -> Expanded<Value> {
        Ok(match value {
            Value::Number(number) => Value::Number(self.set(Formula::Copy(number.operand), span)),
            Value::Array(source) => {
                let variable = self.declare(self.depth, Some(0));
                self.copy_array(variable, &source, span)?;
                Value::Array(Array {
                    variable,
                    sharing: Sharing::Fresh,
                    known: source.known,
                })
            }
        })
    }

    /// The variable in which `name` keeps a value of this kind on every path through `body`.
    fn cells_for(&mut self, name: Name, array: bool, at: Span, body: Span) -> Expanded<Variable> {
        let has_hazard = self.has_hazard(name);
        let binding = &mut self.frame.bindings[name.local];
        let changes_kind = (binding.value.as_ref()).is_some_and(|old| old.is_array() != array);
        let is_carried = binding
            .carried_in
            .is_some_and(|it| self.frame.bodies.contains(&it));
        if changes_kind && is_carried && self.reachability == Reachability::Live {
            let label = "the loop has read it as the other kind, and will again";
            return Err(mixed_kinds(self.frame.names[name.local], at, label).into());
        }
        binding.assigned_in = Some(body);
        if changes_kind {
            std::mem::swap(&mut binding.value, &mut binding.former);
        }
        if changes_kind || (has_hazard && binding.former.is_some()) {
            binding.hazard = Some(Hazard::ChangedKind { at, body });
        } else if has_hazard {
            binding.hazard = None;
        }
        if let Some(variable) = binding.value.as_ref().and_then(Value::variable) {
            return Ok(variable);
        }
        let variable = self.declare(self.frame.depth, array.then_some(0));
        let sharing = Sharing::Changing;
        self.frame.bindings[name.local].value = Some(match array {
            true => Value::Array(Array {
                variable,
                sharing,
                known: None,
            }),
            false => Value::Number(Number::variable(variable, sharing)),
        });
        Ok(variable)
    }

    pub(super) fn overwrite(&mut self, target: Variable, value: Value, span: Span) -> Expanded<()> {
        match value {
            _ if value.variable() == Some(target) => {}
            Value::Array(source) => {
                if source.known.is_some() {
                    self.replace(target, None, span);
                }
                self.copy_array(target, &source, span)?;
            }
            Value::Number(Number { operand, sharing }) => {
                match self.program.operations.last_mut() {
                    // `t = x + 1; x = t` becomes `x = x + 1`, which works in place.
                    Some((Operation::Set(last, _), _))
                        if sharing == Sharing::Fresh
                            && self.reachability == Reachability::Live
                            && operand == Operand::Variable(*last) =>
                    {
                        *last = target;
                    }
                    _ => self.push(Operation::Set(target, Formula::Copy(operand)), span),
                }
            }
        }
        Ok(())
    }

    fn count_cells(&mut self, name: Name, value: &Value) -> Expanded<()> {
        let cells = value
            .variable()
            .and_then(|v| self.program.variables[v.0].length);
        let binding = &mut self.frame.bindings[name.local];
        self.cells -= binding.cells;
        binding.cells = cells.unwrap_or(1);
        self.cells += binding.cells;
        if self.cells > MAX_CELLS {
            return Err(
                Diagnostic::new(format!("the program needs more than {MAX_CELLS} cells"))
                    .at(
                        name.span,
                        format!("with this, variables hold {} numbers", self.cells),
                    )
                    .into(),
            );
        }
        Ok(())
    }

    fn has_hazard(&self, name: Name) -> bool {
        match self.frame.bindings[name.local].hazard {
            None => false,
            Some(Hazard::Expired(_)) => true,
            Some(Hazard::ChangedKind { body, .. }) => !self.frame.bodies.contains(&body),
        }
    }

    /// The error for reading `name` here, if it can have no value that its writer meant.
    fn unreadable(&self, name: Name) -> Option<Diagnostic> {
        let (binding, word) = (
            &self.frame.bindings[name.local],
            self.frame.names[name.local],
        );
        match binding.hazard {
            Some(Hazard::Expired(range)) => Some(
                Diagnostic::new(format!("`{word}` no longer exists after its loop"))
                    .at(name.span, "")
                    .at(range, "it counts this loop")
                    .help("save it in another variable inside the loop"),
            ),
            Some(Hazard::ChangedKind { at, .. }) if self.has_hazard(name) => {
                Some(mixed_kinds(word, name.span, "").at(at, "this changes its kind, if it runs"))
            }
            _ if binding.value.is_some() || self.frame.writes(name) > Writes::Never => None,
            // The message is costly, and unused where the code cannot run.
            _ if self.reachability == Reachability::Dead => None,
            _ => foreign::absent(word, name.span).or_else(|| Some(self.never_assigned(name))),
        }
    }

    fn never_assigned(&self, name: Name) -> Diagnostic {
        let (names, writes) = (self.frame.names, &self.frame.usage.writes);
        let assigned = (0..names.len()).filter(|&local| writes[local] > Writes::Never);
        let help = match nearest(names[name.local], assigned.map(|local| names[local])) {
            Some(near) => format!("did you mean `{near}`?"),
            None => "a function sees only its own variables".to_owned(),
        };
        Diagnostic::new(format!("`{}` is never assigned", names[name.local]))
            .at(name.span, "")
            .help(help)
    }

    fn doubt_first_value(&mut self, name: Name, help: &str) {
        let word = self.frame.names[name.local];
        self.warn(
            Diagnostic::new(format!("`{word}` is read before it is assigned"))
                .at(name.span, "it is 0 here")
                .help(help),
        );
    }
}

fn mixed_kinds(word: &str, span: Span, label: &str) -> Diagnostic {
    Diagnostic::new(format!("`{word}` may hold a number or an array"))
        .at(span, label)
        .help("use one name for each kind")
}

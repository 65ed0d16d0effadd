//! Arrays: making, copying and indexing them, and finding how long each must be.

use std::rc::Rc;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::number::amount;
use bf_engine::source::Span;

use super::Lowering;
use super::value::{Array, Number, Sharing, Value};
use crate::brainfix::ast::{Expression, Name};
use crate::brainfix::fault::Fault;
use crate::brainfix::ir::{Formula, Operand, Operation, Variable};
use crate::expansion::Expanded;

impl<'a> Lowering<'a> {
    pub(super) fn constant_array(&mut self, known: Rc<[u32]>, span: Span) -> Expanded<Value> {
        let variable = self.declare(self.depth, Some(known.len()));
        self.fill(variable, known.clone(), span)?;
        Ok(Value::Array(Array {
            variable,
            sharing: Sharing::Fresh,
            known: Some(known),
        }))
    }

    /// A string, whose `elements` end in 0.
    pub(super) fn text(&mut self, elements: Rc<[u32]>, span: Span) -> Expanded<Value> {
        let text = self.constant_array(elements, span)?;
        if let Some(variable) = text.variable() {
            self.program.variables[variable.0].is_text = true;
        }
        Ok(text)
    }

    /// `[a, b, c]`. Each element is stored as it comes, so that none waits in a digit.
    pub(super) fn list(&mut self, items: &'a [Expression<'a>], span: Span) -> Expanded<Value> {
        let array = self.declare(self.depth, Some(items.len()));
        let (mut constants, mut all_known) = (vec![0; items.len()], true);
        // It must have its length before the first store is checked.
        self.fill(array, constants[..].into(), span)?;
        for (at, item) in items.iter().enumerate() {
            match self.number(item)?.operand {
                Operand::Constant(value) => constants[at] = value,
                value => {
                    self.store_in(array, Operand::Constant(at as u32), value, item.span);
                    all_known = false;
                }
            }
        }
        let constants: Rc<[u32]> = constants.into();
        self.fill(array, constants.clone(), span)?;
        Ok(Value::Array(Array {
            variable: array,
            sharing: Sharing::Fresh,
            known: all_known.then_some(constants),
        }))
    }

    /// `target = source`. If the elements are known, `target` must hold zeros.
    pub(super) fn copy_array(
        &mut self,
        target: Variable,
        source: &Array,
        span: Span,
    ) -> Expanded<()> {
        self.lengthen(target, self.program.length(source.variable));
        self.program.variables[target.0].is_text =
            self.program.variables[source.variable.0].is_text;
        if let Some(known) = &source.known {
            return self.fill(target, known.clone(), span);
        }
        self.replace(target, Some(source.variable), span);
        Ok(())
    }

    /// Copies `source` over `array`, or with no source empties it.
    pub(super) fn replace(&mut self, array: Variable, source: Option<Variable>, span: Span) {
        self.program.variables[array.0].is_replaced = true;
        self.copies.extend(source.map(|source| (source, array)));
        self.push(Operation::Replace { array, source }, span);
    }

    /// `name[index]`
    pub(super) fn element(&mut self, name: Name, index: Operand, span: Span) -> Expanded<Number> {
        let array = self.indexed(name, index, span)?;
        if let (Some(known), Operand::Constant(at)) = (&array.known, index)
            && let Some(&element) = known.get(at as usize)
        {
            return Ok(Number::constant(element));
        }
        Ok(self.set(Formula::Element(array.variable, index), span))
    }

    /// `name[index] = value`
    pub(super) fn store(
        &mut self,
        name: Name,
        index: Operand,
        value: Operand,
        span: Span,
    ) -> Expanded<()> {
        let array = self.indexed(name, index, span)?.variable;
        self.store_in(array, index, value, span);
        Ok(())
    }

    fn store_in(&mut self, array: Variable, index: Operand, value: Operand, span: Span) {
        self.push(
            Operation::Store {
                array,
                index,
                value,
            },
            span,
        );
    }

    /// Gives each array room for any that is copied to it. In a loop, that may grow after the copy.
    pub(super) fn settle_lengths(&mut self) {
        let mut targets = vec![Vec::new(); self.program.variables.len()];
        let mut sources = Vec::new();
        for &(source, target) in &self.copies {
            targets[source.0].push(target);
            sources.push(source);
        }
        // The longest goes first, so each array grows at most once.
        sources.sort_by_key(|&source| self.program.length(source));
        while let Some(source) = sources.pop() {
            for target in std::mem::take(&mut targets[source.0]) {
                self.lengthen(target, self.program.length(source));
                sources.push(target);
            }
        }
    }

    fn indexed(&mut self, name: Name, index: Operand, span: Span) -> Expanded<Array> {
        let Value::Array(array) = self.look_up(name)? else {
            let word = self.frame.names[name.local];
            return Err(Diagnostic::new(format!("`{word}` is not an array"))
                .at(name.span, "it is indexed here")
                .help(format!("make it one first, as in `{word} = array 10;`"))
                .into());
        };
        let length = self.program.length(array.variable);
        if let Operand::Constant(at) = index
            && at as usize >= length
        {
            let length = amount(length as u64, "element");
            self.foresee(
                Fault::Index,
                span,
                format!("index {at}, counted from 0, of {length}"),
            )?;
        }
        Ok(array)
    }

    fn fill(&mut self, array: Variable, values: Rc<[u32]>, span: Span) -> Expanded<()> {
        self.expansion.charge_bulk(values.len(), span)?;
        self.push(Operation::Fill(array, values), span);
        Ok(())
    }

    fn lengthen(&mut self, array: Variable, length: usize) {
        self.program.variables[array.0].length = Some(length.max(self.program.length(array)));
    }
}

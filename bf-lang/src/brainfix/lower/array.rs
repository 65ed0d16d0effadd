//! Arrays: making, copying and indexing them, and finding how long each must be.

use std::rc::Rc;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::number::amount;
use bf_engine::source::Span;

use super::value::{Array, Number, Sharing, Value};
use super::{Lowering, Reachability};
use crate::brainfix::ast::{Expression, Name};
use crate::brainfix::ir::{Formula, Operand, Operation, Variable};
use crate::expansion::Expanded;

/// The most elements that an array other than a string may have.
const MAX_ELEMENTS: usize = 256;

/// What cannot be decided until the end: in a loop, an array may grow after it has been used.
#[derive(Debug, Default)]
pub struct Lengths {
    /// Each source of a copy, with its target.
    copies: Vec<(Variable, Variable)>,
    /// Constant indices that were beyond the end when they were met.
    high_indices: Vec<(Variable, u32, Span)>,
}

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
        let length = self.cut(items.len(), span);
        let array = self.declare(self.depth, Some(length));
        let (mut constants, mut all_known) = (vec![0; length], true);
        for (at, item) in items.iter().enumerate() {
            match self.number(item)?.operand {
                _ if at >= length => {}
                Operand::Constant(value) => constants[at] = value,
                value => {
                    let index = Operand::Constant(at as u32);
                    self.push(
                        Operation::Store {
                            array,
                            index,
                            value,
                        },
                        item.span,
                    );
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

    /// How much is kept of an array that is written with `length` elements.
    pub(super) fn cut(&mut self, length: usize, span: Span) -> usize {
        if length > MAX_ELEMENTS {
            self.warn(
                Diagnostic::new(format!("the array is cut to {MAX_ELEMENTS} elements"))
                    .at(span, format!("this has {length}")),
            );
        }
        length.min(MAX_ELEMENTS)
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
        self.lengths.copies.push((source.variable, target));
        let (array, source) = (target, Some(source.variable));
        self.push(Operation::Replace { array, source }, span);
        Ok(())
    }

    /// `name[index]`
    pub(super) fn element(&mut self, name: Name, index: Operand, span: Span) -> Expanded<Number> {
        let array = self.indexed(name, index, span)?;
        if let (Some(known), Operand::Constant(at)) = (&array.known, index) {
            return Ok(Number::constant(*known.get(at as usize).unwrap_or(&0)));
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
        self.push(
            Operation::Store {
                array,
                index,
                value,
            },
            span,
        );
        Ok(())
    }

    /// Makes each array as long as any that is copied to it, and then checks constant indices.
    pub(super) fn settle_lengths(&mut self) {
        let Lengths {
            copies,
            high_indices,
        } = std::mem::take(&mut self.lengths);
        let mut targets = vec![Vec::new(); self.program.variables.len()];
        let mut sources = Vec::new();
        for (source, target) in copies {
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
        for (array, index, span) in high_indices {
            let length = self.program.length(array);
            if index as usize >= length {
                self.warn(
                    Diagnostic::new(format!("index {index} is out of range"))
                        .at(
                            span,
                            format!("the array has {}", amount(length as u64, "element")),
                        )
                        .note("past its end, an array reads as 0 and storing does nothing"),
                );
            }
        }
    }

    fn indexed(&mut self, name: Name, index: Operand, span: Span) -> Expanded<Array> {
        let Value::Array(array) = self.look_up(name) else {
            let word = self.frame.names[name.local];
            return Err(Diagnostic::new(format!("`{word}` is not an array"))
                .at(name.span, "it is indexed here")
                .help(format!("make it one first, as in `{word} = array 10;`"))
                .into());
        };
        if let Operand::Constant(at) = index
            && at as usize >= self.program.length(array.variable)
            && self.reachability == Reachability::Live
        {
            self.lengths.high_indices.push((array.variable, at, span));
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

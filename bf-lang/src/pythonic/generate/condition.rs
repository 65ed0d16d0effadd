//! Expressions that decide where to go on.

use super::{E0, Generator, number};
use crate::bfasm::{Mnemonic, Operand, Symbol};
use crate::pythonic::resolve::Intrinsic;
use crate::pythonic::tree::{Connective, Expression, Form, Operators, Relation};

impl<'a> Generator<'a> {
    /// Jumps to `target` if the truth of `condition` is `when`.
    pub fn branch(&mut self, condition: &'a Expression, when: bool, target: Symbol) {
        if self.is_dead() {
            return;
        }
        self.at(condition.span, |g| match &condition.form {
            Form::Not(inner) => g.branch(inner, !when, target),
            Form::Compare(relation, sides) => {
                let sides = g.pair(sides);
                g.branch_on_relation(*relation, sides, when, target);
            }
            Form::Logic(connective, sides) => {
                let (decisive, past) = (*connective == Connective::Or, g.new_mark("_past"));
                let (last, others) = sides.split_last().expect("it has two sides");
                for side in others {
                    g.branch(side, decisive, if decisive == when { target } else { past });
                }
                g.branch(last, when, target);
                g.land(past);
            }
            Form::Call(callee, arguments) => match g.intrinsic_of(callee) {
                Some(Intrinsic::Exact) => g.exactly(|g| g.branch(&arguments[0], when, target)),
                Some(test @ (Intrinsic::Is | Intrinsic::Has)) => {
                    g.branch_on_type(test, arguments, when, target)
                }
                _ => g.branch_on_value(condition, when, target),
            },
            _ => g.branch_on_value(condition, when, target),
        });
    }

    fn branch_on_value(&mut self, condition: &'a Expression, when: bool, target: Symbol) {
        match condition.small() {
            Some(constant) if (constant != 0) == when => self.jump(target),
            Some(_) => {}
            None => {
                let value = self.value(condition);
                self.branch_on(value, when, target);
            }
        }
    }

    pub fn branch_on(&mut self, value: Operand, when: bool, target: Symbol) {
        match (self.code.operators, when) {
            (Operators::Unchecked, true) => self.jump_by(Mnemonic::Jpif, target, value),
            (Operators::Unchecked, false) => self.jump_by(Mnemonic::Jpz, target, value),
            (Operators::Checked, true) => self.jump_if(Mnemonic::CheckedTrue, &[value], target),
            (Operators::Checked, false) => self.jump_if(Mnemonic::CheckedFalse, &[value], target),
        }
    }

    pub fn branch_on_relation(
        &mut self,
        relation: Relation,
        [a, b]: [Operand; 2],
        when: bool,
        target: Symbol,
    ) {
        use Mnemonic as M;
        let (unchecked, checked, sides) = match relation {
            Relation::Less => (M::IfSignedLess, M::CheckedLess, [a, b]),
            Relation::Greater => (M::IfSignedLess, M::CheckedLess, [b, a]),
            Relation::AtLeast => (M::IfSignedAtLeast, M::CheckedAtLeast, [a, b]),
            Relation::AtMost => (M::IfSignedAtLeast, M::CheckedAtLeast, [b, a]),
            Relation::Equal => (M::IfEqual, M::CheckedEqual, [a, b]),
            Relation::Unequal => (M::IfUnequal, M::CheckedUnequal, [a, b]),
        };
        self.jump_when(self.choose(unchecked, checked), sides, when, target);
    }

    /// Jumps if the test of `guard` comes out as `when`.
    pub fn jump_when(&mut self, guard: Mnemonic, sides: [Operand; 2], when: bool, target: Symbol) {
        let opposite = guard.opposite().expect("it is a guard");
        self.jump_if(if when { guard } else { opposite }, &sides, target);
    }

    /// 0 if `test` jumps to the mark that it is given, and otherwise 1.
    pub fn one_or_zero(&mut self, test: impl FnOnce(&mut Self, Symbol)) -> Operand {
        let (otherwise, done) = (self.new_mark("_false"), self.new_mark("_decided"));
        test(self, otherwise);
        self.copy(E0, number(1));
        self.jump(done);
        self.land(otherwise);
        self.copy(E0, number(0));
        self.land(done);
        E0
    }
}

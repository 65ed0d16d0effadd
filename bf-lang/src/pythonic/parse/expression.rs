//! Expressions, from the loosest operator to the tightest.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::{Parsed, Parser};
use crate::bfasm::{Mnemonic, Operands, lexer};
use crate::pythonic::ast::{Arithmetic, Expression, Form, Operator, Suffix, Target};
use crate::syntax::Kind;

const ASSIGNMENTS: [(&str, Option<Arithmetic>); 4] = [
    ("=", None),
    ("+=", Some(Arithmetic::Add)),
    ("-=", Some(Arithmetic::Subtract)),
    ("*=", Some(Arithmetic::Multiply)),
];
const RELATIONS: [(&str, Mnemonic); 6] = [
    ("<", Mnemonic::IfLess),
    ("<=", Mnemonic::IfAtMost),
    ("==", Mnemonic::IfEqual),
    ("!=", Mnemonic::IfUnequal),
    (">=", Mnemonic::IfAtLeast),
    (">", Mnemonic::IfGreater),
];
const SUMS: [(&str, Operator); 2] = [
    ("+", Operator::Arithmetic(Arithmetic::Add)),
    ("-", Operator::Arithmetic(Arithmetic::Subtract)),
];
const PRODUCTS: [(&str, Operator); 3] = [
    ("*", Operator::Arithmetic(Arithmetic::Multiply)),
    ("/", Operator::Arithmetic(Arithmetic::Divide)),
    ("%", Operator::Arithmetic(Arithmetic::Remainder)),
];

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        let start = self.tokens.peek().span;
        self.nesting.enter(start)?;
        let mut expression = self.chain(&[("or", Operator::Or)], |parser| {
            parser.chain(&[("and", Operator::And)], Self::relation)
        })?;
        if let sign @ ("/=" | "%=") = self.tokens.peek().text {
            return Err(Diagnostic::new(format!("`{sign}` is not supported"))
                .at(self.tokens.peek().span, "")
                .help(format!("write `x = x {} y`", &sign[..1])));
        }
        if let Some(operator) = self.operator(&ASSIGNMENTS) {
            let target = self.target(expression)?;
            let form = Form::Assign(target, operator, Box::new(self.expression()?));
            expression = self.finish(form, start);
        }
        self.nesting.leave();
        Ok(expression)
    }

    fn target(&mut self, Expression { form, span, .. }: Expression) -> Parsed<Target> {
        let error = || {
            Diagnostic::new("this cannot be assigned to")
                .at(span, "")
                .help("a target is a name, or starts with one and ends in `[…]` or `.name`")
        };
        let (head, mut suffixes) = match form {
            Form::Name(name) => {
                self.note_assignment(&name);
                return Ok(Target::Name(name));
            }
            Form::Path(head, suffixes) => (head, suffixes),
            _ => return Err(error()),
        };
        let Form::Name(name) = &head.form else {
            return Err(error());
        };
        self.assigned.push(name.clone());
        match suffixes.pop() {
            Some(Suffix::Index(index)) => Ok(Target::Element(head, suffixes, Box::new(index))),
            Some(Suffix::Attribute(name)) => {
                self.usage.assigned_attributes.insert(name.text.clone());
                Ok(Target::Attribute(head, suffixes, name))
            }
            _ => Err(error()),
        }
    }

    fn relation(&mut self) -> Parsed<Expression> {
        let sum = |parser: &mut Self| {
            parser.chain(&SUMS, |parser| parser.chain(&PRODUCTS, Self::negation))
        };
        let start = self.tokens.peek().span;
        let left = sum(self)?;
        let Some(guard) = self.operator(&RELATIONS) else {
            return Ok(left);
        };
        let form = Form::Relation(Box::new(left), guard, Box::new(sum(self)?));
        let next = self.tokens.peek().span;
        if self.operator(&RELATIONS).is_some() {
            return Err(Diagnostic::new("comparisons do not chain")
                .at(next, "")
                .help("write `a < b and b < c`"));
        }
        Ok(self.finish(form, start))
    }

    fn chain(
        &mut self,
        operators: &[(&str, Operator)],
        operand: fn(&mut Self) -> Parsed<Expression>,
    ) -> Parsed<Expression> {
        let start = self.tokens.peek().span;
        let (first, mut rest) = (operand(self)?, Vec::new());
        while let Some(operator) = self.operator(operators) {
            rest.push((operator, operand(self)?));
        }
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(self.finish(Form::Chain(Box::new(first), rest), start))
    }

    /// `-x` is `0 - x`, and `--x` is `0 + x`.
    fn negation(&mut self) -> Parsed<Expression> {
        let start = self.tokens.peek().span;
        let mut signs = 0;
        while self.tokens.eat("-") {
            signs += 1;
        }
        let unit = self.unit()?;
        let form = match unit.form {
            _ if signs == 0 => return Ok(unit),
            Form::Number(number) if signs % 2 == 1 => Form::Number(number.wrapping_neg()),
            _ => {
                let zero = Expression::new(Form::Number(0), start);
                Form::Chain(Box::new(zero), vec![(SUMS[signs % 2].1, unit)])
            }
        };
        Ok(self.finish(form, start))
    }

    fn unit(&mut self) -> Parsed<Expression> {
        let start = self.tokens.peek().span;
        let (head, mut suffixes) = (self.head()?, Vec::new());
        while let Some(suffix) = self.suffix()? {
            suffixes.push(suffix);
        }
        if suffixes.is_empty() {
            return Ok(head);
        }
        Ok(self.finish(Form::Path(Box::new(head), suffixes), start))
    }

    fn head(&mut self) -> Parsed<Expression> {
        let next = self.tokens.peek();
        let form = match (next.kind, next.text) {
            _ if self.tokens.sees_name() => Form::Name(self.tokens.name()?),
            (Kind::Number(number), _) => {
                self.tokens.take();
                Form::Number(number)
            }
            (Kind::Text, _) => Form::Text(lexer::text(self.tokens.take())),
            (_, "(") => return self.condition(),
            (_, "!") => {
                self.nesting.enter(self.tokens.take().span)?;
                let inner = self.unit()?;
                self.nesting.leave();
                Form::Not(Box::new(inner))
            }
            (_, "[") => {
                let help =
                    "there are no list literals: import \"structs/list\", and write `list(1, 2)`";
                return Err(self.tokens.expected("a value").help(help));
            }
            _ => return Err(self.tokens.expected_name("a value")),
        };
        Ok(self.finish(form, next.span))
    }

    fn suffix(&mut self) -> Parsed<Option<Suffix>> {
        if self.tokens.eat("[") {
            let index = self.expression()?;
            self.tokens.expect("]")?;
            return Ok(Some(Suffix::Index(index)));
        }
        if self.tokens.eat("(") {
            let arguments = self.list(Self::expression)?;
            self.usage.most_arguments = self.usage.most_arguments.max(arguments.len());
            return Ok(Some(Suffix::Call(arguments)));
        }
        let attribute = self.tokens.eat(".").then(|| self.tokens.name());
        Ok(attribute.transpose()?.map(Suffix::Attribute))
    }

    /// Takes one of `operators` if it comes next.
    fn operator<T: Copy>(&mut self, operators: &[(&str, T)]) -> Option<T> {
        let found = operators.iter().find(|(sign, _)| self.tokens.eat(sign));
        found.map(|&(_, operator)| operator)
    }

    fn finish(&self, form: Form, start: Span) -> Expression {
        Expression::new(form, self.tokens.since(start))
    }
}

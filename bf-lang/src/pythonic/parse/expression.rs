//! Operators, from the loosest to the tightest, and then what they work on.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::fold::combine;
use super::{Parsed, Parser, is_name, name_of};
use crate::pythonic::foreign;
use crate::pythonic::integer::Integer;
use crate::pythonic::tree::{
    Author, CallSite, Callee, Connective, Expression, Form, Name, Operator, Relation, Usage,
};
use crate::syntax::{Kind, Nesting, Token, literal};

/// The most digits of a number. Converting it takes time that grows with their square.
const MAX_DIGITS: usize = 10_000;

/// The operator that `sign` spells, and how tightly it binds.
pub fn operator(sign: &str) -> Option<(Operator, u8)> {
    Some(match sign {
        "|" => (Operator::Or, 1),
        "^" => (Operator::Xor, 2),
        "&" => (Operator::And, 3),
        "<<" => (Operator::ShiftLeft, 4),
        ">>" => (Operator::ShiftRight, 4),
        "+" => (Operator::Add, 5),
        "-" => (Operator::Subtract, 5),
        "*" => (Operator::Multiply, 6),
        "/" | "//" => (Operator::Divide, 6),
        "%" => (Operator::Remainder, 6),
        "**" => (Operator::Power, 7),
        _ => return None,
    })
}

fn relation(sign: &str) -> Option<Relation> {
    Some(match sign {
        "<" => Relation::Less,
        "<=" => Relation::AtMost,
        "==" => Relation::Equal,
        "!=" => Relation::Unequal,
        ">=" => Relation::AtLeast,
        ">" => Relation::Greater,
        _ => return None,
    })
}

impl Parser<'_> {
    /// The expression from `start` to here.
    pub(super) fn finish(&self, start: Span, form: Form) -> Expression {
        Expression {
            form,
            span: self.tokens.since(start),
        }
    }

    pub(super) fn logic(&mut self) -> Parsed<Expression> {
        self.connected("or", Connective::Or, |parser| {
            parser.connected("and", Connective::And, Self::comparison)
        })
    }

    fn connected(
        &mut self,
        word: &str,
        connective: Connective,
        side: fn(&mut Self) -> Parsed<Expression>,
    ) -> Parsed<Expression> {
        let first = side(self)?;
        if !self.tokens.sees(0, word) {
            return Ok(first);
        }
        let (start, mut sides) = (first.span, vec![first]);
        while self.tokens.eat(word) {
            sides.push(side(self)?);
        }
        Ok(self.finish(start, Form::Logic(connective, sides)))
    }

    fn comparison(&mut self) -> Parsed<Expression> {
        let first = self.tokens.peek();
        let left = self.binary(0)?;
        if !self.sees_comparison() {
            return Ok(left);
        }
        let (sign, right) = (self.tokens.take(), self.binary(0)?);
        if self.sees_comparison() {
            return Err(Diagnostic::new("comparisons do not chain")
                .at(self.tokens.peek().span, "")
                .help("write `a < b and b < c`"));
        }
        let form = match relation(sign.text) {
            Some(relation) => Form::Compare(relation, Box::new([left, right])),
            None if first.text == "!" => {
                return Err(Diagnostic::new("`!` binds more tightly than `in`")
                    .at(first.span, "")
                    .help("write `!(a in b)`"));
            }
            None => Form::Library("__contains", vec![left, right]),
        };
        Ok(self.finish(first.span, form))
    }

    fn sees_comparison(&self) -> bool {
        let next = self.tokens.peek().text;
        relation(next).is_some() || next == "in" && self.goes_on()
    }

    /// The operators that bind more tightly than `floor`.
    fn binary(&mut self, floor: u8) -> Parsed<Expression> {
        let mut left = self.unary()?;
        while let Some((operator, level)) = operator(self.tokens.peek().text)
            && level > floor
            && (operator != Operator::Subtract || self.goes_on())
        {
            self.check_comment()?;
            self.tokens.take();
            left = combine(left, operator, self.binary(level)?);
        }
        Ok(left)
    }

    pub(super) fn unary(&mut self) -> Parsed<Expression> {
        let (mut signs, beside) = (Vec::new(), std::mem::take(&mut self.affixes));
        while let sign @ ("-" | "~" | "!" | "+") = self.tokens.peek().text
            && (sign, self.tokens.last().text) != ("+", "+")
        {
            signs.push(self.tokens.take());
        }
        let mut operand = self.power()?;
        for sign in signs.into_iter().rev() {
            self.affixes += 1;
            Nesting::check(self.affixes, sign.span)?;
            let number = |value| Expression::number(value, sign.span);
            operand = match sign.text {
                "!" => self.finish(sign.span, Form::Not(Box::new(operand))),
                "-" => combine(number(0), Operator::Subtract, operand),
                "~" => combine(number(-1), Operator::Subtract, operand),
                _ => combine(number(0), Operator::Add, operand),
            };
        }
        self.affixes = self.affixes.max(beside);
        Ok(operand)
    }

    fn power(&mut self) -> Parsed<Expression> {
        let base = self.suffixed()?;
        if !self.tokens.eat("**") {
            return Ok(base);
        }
        self.nesting.enter(self.tokens.last_span())?;
        let exponent = self.unary()?;
        self.nesting.leave();
        Ok(combine(base, Operator::Power, exponent))
    }

    fn suffixed(&mut self) -> Parsed<Expression> {
        let start = self.tokens.peek().span;
        let form = self.primary()?;
        let mut expression = self.finish(start, form);
        loop {
            let suffix = match self.tokens.peek().text {
                "." => Self::attribute,
                "(" if self.goes_on() => Self::call,
                "[" if self.goes_on() => Self::subscript,
                _ => break,
            };
            let span = self.tokens.take().span;
            let form = suffix(self, expression)?;
            self.affixes += 1;
            Nesting::check(self.affixes, span)?;
            expression = self.finish(start, form);
        }
        Ok(expression)
    }

    fn attribute(&mut self, object: Expression) -> Parsed<Form> {
        Ok(Form::Attribute(Box::new(object), self.name()?.text))
    }

    fn call(&mut self, callee: Expression) -> Parsed<Form> {
        let mut keyword: Option<Name> = None;
        let arguments = self.list(")", |parser| {
            let next = parser.tokens.peek();
            if parser.tokens.sees(1, "=") && is_name(next) {
                keyword.get_or_insert_with(|| name_of(next));
            }
            parser.expression()
        })?;
        if self.author == Author::User {
            self.program.calls.push(CallSite {
                span: self.tokens.since(callee.span),
                callee: match &callee.form {
                    Form::Name(mention) => Callee::Name(*mention),
                    Form::Attribute(_, name) => Callee::Attribute(name.clone()),
                    _ => Callee::Other,
                },
                count: arguments.len(),
                keyword,
            });
        }
        Ok(Form::Call(Box::new(callee), arguments))
    }

    fn subscript(&mut self, object: Expression) -> Parsed<Form> {
        self.enclosed("]", |parser| {
            let start = parser.bound(&[":"], 0)?;
            if !parser.tokens.eat(":") {
                return Ok(Form::Index(Box::new([object, start])));
            }
            let stop = parser.bound(&[":", "]"], i32::MAX)?;
            if parser.tokens.sees(0, ":") {
                return Err(Diagnostic::new("a slice has no step")
                    .at(parser.tokens.peek().span, "")
                    .help("call `reversed`, or loop over `range(start, stop, step)`"));
            }
            Ok(Form::Library("__slice", vec![object, start, stop]))
        })
    }

    /// An expression, or `default` if one of `ends` comes next.
    fn bound(&mut self, ends: &[&str], default: i32) -> Parsed<Expression> {
        match self.tokens.peek() {
            next if ends.contains(&next.text) => Ok(Expression::number(default, next.span)),
            _ => self.expression(),
        }
    }

    fn primary(&mut self) -> Parsed<Form> {
        let next = self.tokens.peek();
        match next.kind {
            Kind::Number(value) => integer(self.tokens.take(), value).map(Form::Number),
            Kind::Text => self.string(),
            Kind::Word if is_name(next) => {
                self.tokens.take();
                self.check_foreign_operator(next)?;
                Ok(Form::Name(self.mention(name_of(next), Usage::Read)))
            }
            _ if self.tokens.eat("[") => self.list("]", Self::expression).map(Form::List),
            _ if self.tokens.eat("{") => self.dict(next.span),
            _ if self.tokens.eat("(") => {
                let mut has_comma = false;
                let mut items = self.list(")", |parser| {
                    parser
                        .expression()
                        .inspect(|_| has_comma |= parser.tokens.sees(0, ","))
                })?;
                let only = items.pop_if(|_| !has_comma);
                Ok(only.map_or(Form::List(items), |only| only.form))
            }
            _ => (self.check_comment()).and(Err(self.tokens.expected("an expression"))),
        }
    }

    /// Fails if `word` has been taken for a name, and is followed as Python's operator would be.
    fn check_foreign_operator(&self, word: Token) -> Parsed<()> {
        let next = self.tokens.peek();
        let has_operand =
            is_name(next) || matches!(next.kind, Kind::Number(_) | Kind::Text) || next.text == ":";
        match foreign::name(word.text) {
            Some(advice)
                if matches!(word.text, "not" | "lambda") && has_operand && self.goes_on() =>
            {
                let error = Diagnostic::new(format!("Pythonic has no `{}`", word.text));
                Err(error.at(word.span, "").help(advice))
            }
            _ => Ok(()),
        }
    }

    fn dict(&mut self, start: Span) -> Parsed<Form> {
        let entries = self.list("}", |parser| {
            let key = parser.expression()?;
            if matches!(parser.tokens.peek().text, "," | "}") {
                return Err(parser
                    .tokens
                    .expected("`:`")
                    .help(foreign::name("set").unwrap_or_default()));
            }
            parser.tokens.expect(":")?;
            Ok([key, parser.expression()?])
        })?;
        let flat = self.finish(start, Form::List(entries.into_iter().flatten().collect()));
        Ok(Form::Library("__dict_of", vec![flat]))
    }
}

/// The value of a number, or of a character whose code is `value`.
fn integer(token: Token, value: u32) -> Parsed<Integer> {
    match literal::digits(token.text) {
        None => Ok(Integer::Small(value.cast_signed())),
        Some((radix, digits)) if digits.len() <= MAX_DIGITS => {
            Ok(Integer::from_digits(radix, &digits))
        }
        Some(_) => Err(Diagnostic::new(format!(
            "a number may be written with at most {MAX_DIGITS} digits"
        ))
        .at(token.span, "")
        .help("compute it, as in `10 ** 20000`")),
    }
}

//! Assignments, and the bare commas that pack and unpack lists.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::expression::operator;
use super::fold::cheaper;
use super::{Parsed, Parser};
use crate::pythonic::tree::{Author, Expression, Form, Target, Usage};

type Rule<P> = fn(&mut P) -> Parsed<Expression>;

impl Parser<'_> {
    /// One in which a comma means nothing.
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        self.assignment(Self::logic)
    }

    /// One value, or a list of several between commas.
    pub(super) fn packed(&mut self) -> Parsed<Expression> {
        self.commas(Self::logic)
    }

    pub(super) fn commas(&mut self, item: Rule<Self>) -> Parsed<Expression> {
        let first = item(self)?;
        if !self.tokens.sees(0, ",") {
            return Ok(first);
        }
        let (start, mut items) = (first.span, vec![first]);
        while self.tokens.eat(",") {
            items.push(item(self)?);
        }
        Ok(self.finish(start, Form::List(items)))
    }

    /// One `side`, or several with assignments between them.
    pub(super) fn assignment(&mut self, side: Rule<Self>) -> Parsed<Expression> {
        let start = self.tokens.peek().span;
        self.nesting.enter(start)?;
        let (mut targets, mut value) = (Vec::new(), side(self)?);
        while self.tokens.eat("=") {
            targets.push(std::mem::replace(&mut value, side(self)?));
        }
        let sign = self.tokens.peek().text;
        if let Some((operator, _)) = sign.strip_suffix('=').and_then(operator) {
            self.tokens.take();
            let (span, (operator, right)) = (value.span, cheaper(operator, self.assignment(side)?));
            let target = self.target(value, span)?;
            match target {
                Target::Name(mention) => self.program.mentions[mention.0].usage = Usage::Updated,
                Target::Unpack(_) => {
                    return Err(Diagnostic::new(format!("`{sign}` takes one target")).at(span, ""));
                }
                _ => {}
            }
            value = self.finish(
                span,
                Form::Update(Box::new(target), operator, Box::new(right)),
            );
        }
        self.nesting.leave();
        if targets.is_empty() {
            return Ok(value);
        }
        let whole = self.tokens.since(start);
        let targets = targets.into_iter().map(|target| self.target(target, whole));
        let form = Form::Assign(targets.collect::<Parsed<_>>()?, Box::new(value));
        Ok(self.finish(start, form))
    }

    /// Takes `expression` for what the `assignment` stores to.
    pub(super) fn target(&mut self, expression: Expression, assignment: Span) -> Parsed<Target> {
        let span = expression.span;
        Ok(match expression.form {
            Form::Name(mention) => {
                self.program.mentions[mention.0].usage = Usage::Assigned(assignment);
                Target::Name(mention)
            }
            Form::Index(sides) => Target::Index(sides, span),
            Form::Attribute(object, name) => {
                if self.author == Author::User {
                    self.program.stored_attributes.insert(name.clone());
                }
                Target::Attribute(object, name, span)
            }
            Form::List(items) => {
                let targets = items.into_iter().map(|item| self.target(item, assignment));
                Target::Unpack(targets.collect::<Parsed<_>>()?)
            }
            other => {
                let help = match other {
                    Form::Library("__slice", _) => "build a new list: `l = l[:a] + middle + l[b:]`",
                    _ => "assign to a name, an element or an attribute. To compare, write `==`",
                };
                return Err(Diagnostic::new("cannot assign to this")
                    .at(span, "")
                    .help(help));
            }
        })
    }
}

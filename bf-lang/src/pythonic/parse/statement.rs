//! Statements.

use std::mem;

use bf_engine::diagnostic::Diagnostic;

use super::machine::needs_import;
use super::{Parsed, Parser};
use crate::bfasm::Mnemonic;
use crate::pythonic::foreign;
use crate::pythonic::tree::{Action, Expression, Form, MAIN, Statement};
use crate::syntax::{Kind, Token};

impl<'a> Parser<'a> {
    pub(super) fn statement(&mut self) -> Parsed<Statement> {
        let start = self.tokens.peek().span;
        self.nesting.enter(start)?;
        let action = self.action()?;
        self.nesting.leave();
        let span = match &action {
            Action::While(head, _) | Action::For(_, head, _) => start.to(head.span),
            _ => self.tokens.since(start),
        };
        Ok(Statement { action, span })
    }

    fn action(&mut self) -> Parsed<Action> {
        if let Some(action) = self.assembly()? {
            return Ok(action);
        }
        let keyword = self.tokens.peek();
        let misplaced = |place: &str| {
            Diagnostic::new(format!("`{}` may stand only {place}", keyword.text))
                .at(keyword.span, "")
        };
        match keyword.text {
            "import" | "func" | "variadic" | "class" => {
                Err(misplaced("at top level").help("move it out, or close the `{` before it"))
            }
            "break" | "continue" if self.outer_loop.is_none() => Err(misplaced("in a loop")),
            "return" if self.function == MAIN => {
                Err(misplaced("in a function").help("write `end` to stop the program"))
            }
            "{" => self.block(),
            "if" => self.branches(),
            "while" | "for" => self.any_loop(),
            "global" => self.global(),
            _ if self.tokens.eat("break") => Ok(Action::Break),
            _ if self.tokens.eat("continue") => Ok(Action::Continue),
            _ if self.tokens.eat("return") => {
                let is_alone =
                    self.starts_line() || matches!(self.tokens.peek().text, "}" | "else" | "");
                Ok(Action::Return(
                    (!is_alone)
                        .then(|| self.assignment(Self::packed))
                        .transpose()?,
                ))
            }
            _ => match self.assignment(Self::packed)? {
                expression if has_effect(&expression) => Ok(Action::Evaluate(expression)),
                expression => Err(idle(keyword, &expression)),
            },
        }
    }

    fn global(&mut self) -> Parsed<Action> {
        self.tokens.take();
        loop {
            let name = self.name()?;
            self.program.functions[self.function.0].globals.push(name);
            if !self.tokens.eat(",") {
                return Ok(Action::Block(Vec::new()));
            }
        }
    }

    fn block(&mut self) -> Parsed<Action> {
        let opening = self.tokens.take().span;
        let was_braceless = mem::replace(&mut self.is_braceless, false);
        let mut statements = Vec::new();
        while !self.tokens.eat("}") {
            if self.tokens.peek().kind == Kind::End {
                return Err(Diagnostic::new("unclosed `{`").at(opening, "this block never ends"));
            }
            statements.push(self.statement()?);
        }
        self.is_braceless = was_braceless;
        Ok(Action::Block(statements))
    }

    fn branches(&mut self) -> Parsed<Action> {
        let (first, mut arms, mut last_else) = (self.tokens.peek(), Vec::new(), None);
        while self.tokens.eat("if") {
            let keyword = self.tokens.last();
            if !self.tokens.sees(0, "(")
                && arms.is_empty()
                && !self.before_in_line(keyword).trim().is_empty()
            {
                return Err(self.tokens.expected("`(`").help(foreign::CONDITIONAL));
            }
            arms.push((self.condition()?, self.body(keyword)?));
            if !self.tokens.sees(0, "else") {
                self.end_body(last_else)?;
                return Ok(Action::If(arms, None));
            }
            self.check_else(first)?;
            // Its body is the rest of the chain.
            let keyword = self.tokens.take();
            last_else = self.indented(keyword).or(last_else);
        }
        let otherwise = self.statement()?;
        self.end_body(last_else)?;
        Ok(Action::If(arms, Some(Box::new(otherwise))))
    }

    fn condition(&mut self) -> Parsed<Expression> {
        self.tokens.expect("(")?;
        self.enclosed(")", Self::expression)
    }

    fn any_loop(&mut self) -> Parsed<Action> {
        let keyword = self.tokens.take();
        let outer = self.outer_loop;
        self.outer_loop.get_or_insert(keyword.span.start);
        let action = if keyword.text == "while" {
            Action::While(self.condition()?, Box::new(self.body(keyword)?))
        } else {
            self.tokens.expect("(")?;
            let (target, values) = self.enclosed(")", |parser| {
                let target = parser.commas(Self::unary)?;
                let span = target.span;
                parser.tokens.expect("in")?;
                Ok((parser.target(target, span)?, parser.expression()?))
            })?;
            Action::For(target, values, Box::new(self.body(keyword)?))
        };
        self.outer_loop = outer;
        Ok(action)
    }
}

fn has_effect(expression: &Expression) -> bool {
    match &expression.form {
        Form::Call(..) | Form::Assign(..) | Form::Update(..) => true,
        Form::Logic(_, sides) => sides.last().is_some_and(has_effect),
        _ => false,
    }
}

/// The error for an expression that starts with `first`, and cannot be a statement.
fn idle(first: Token, expression: &Expression) -> Diagnostic {
    let is_word = matches!(expression.form, Form::Name(_));
    if is_word && Mnemonic::parse(first.text).is_some() {
        return needs_import(first);
    }
    if is_word && let Some(advice) = foreign::name(first.text) {
        let cause = format!("`{}` starts no statement of Pythonic", first.text);
        return Diagnostic::new(cause).at(first.span, "").help(advice);
    }
    let help = match (first.text, &expression.form) {
        ("-" | "(" | "[", _) => {
            "a line that starts so does not continue the one before: put both in parentheses"
        }
        (_, Form::Compare(..)) => "to assign, write `=`",
        (word, _) => foreign::name(word).unwrap_or("print it, assign it or remove it"),
    };
    Diagnostic::new("this does nothing: a statement is a call or an assignment")
        .at(expression.span, "")
        .help(help)
}

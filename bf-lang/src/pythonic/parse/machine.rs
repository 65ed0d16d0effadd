//! Instructions and labels, which a file has if it imports `machine`.

use bf_engine::diagnostic::Diagnostic;

use super::{Parsed, Parser, is_name, name_of};
use crate::bfasm::{self, Mnemonic, Role};
use crate::pythonic::foreign;
use crate::pythonic::tree::{Action, Author, Expression, Form, Label, Name, Usage, Words};
use crate::syntax::{Kind, Token, literal};

/// The error for an instruction in a file that does not import `machine`.
pub fn needs_import(mnemonic: Token) -> Diagnostic {
    Diagnostic::new(format!(
        "`{}` is an instruction of the assembly",
        mnemonic.text
    ))
    .at(mnemonic.span, "")
    .help(foreign::MACHINE)
}

impl Parser<'_> {
    /// Takes an instruction or a run of labels, if one comes next.
    pub(super) fn assembly(&mut self) -> Parsed<Option<Action>> {
        let next = self.tokens.peek();
        if next.kind != Kind::Word {
            return Ok(None);
        }
        match Mnemonic::parse(next.text) {
            Some(Mnemonic::End) if !self.sees_machine && self.ends_alone() => {
                self.instruction(Mnemonic::End).map(Some)
            }
            Some(mnemonic) if self.sees_machine => self.instruction(mnemonic).map(Some),
            Some(Mnemonic::In | Mnemonic::Not) if is_name(self.tokens.ahead(1)) => {
                Err(needs_import(next))
            }
            _ => self.labels(),
        }
    }

    /// Whether the `end` that comes next is a whole statement.
    fn ends_alone(&self) -> bool {
        let after = self.tokens.ahead(1);
        match after.text {
            "(" | "[" | "-" => {
                self.text[self.tokens.peek().span.to(after.span).range()].contains(['\n', '\r'])
            }
            "and" | "or" => false,
            text => after.kind != Kind::Symbol || matches!(text, "{" | "}" | "!"),
        }
    }

    fn instruction(&mut self, mnemonic: Mnemonic) -> Parsed<Action> {
        self.tokens.take();
        let mut operands = Vec::new();
        for &role in mnemonic.roles() {
            let next = self.tokens.peek();
            if role == Role::Value
                && let Some(word) = self.word()?
            {
                operands.push(Expression::number(word.cast_signed(), next.span));
            } else if is_name(next) && !self.tokens.sees(1, ":") {
                self.tokens.take();
                let usage = Usage::Operand {
                    writes: role.writes(),
                };
                let form = Form::Name(self.mention(name_of(next), usage));
                operands.push(Expression {
                    form,
                    span: next.span,
                });
            } else {
                return Err(bfasm::expected_operand(&self.tokens, mnemonic, role));
            }
        }
        Ok(Action::Instruction(mnemonic, operands))
    }

    /// Takes a number if one comes next.
    fn word(&mut self) -> Parsed<Option<u32>> {
        literal::check_fits(self.tokens.peek())?;
        Ok(self.tokens.number())
    }

    fn labels(&mut self) -> Parsed<Option<Action>> {
        let mut labels = Vec::new();
        while let Some(label) = self.label()? {
            labels.push(label);
        }
        let first = self.program.labels.len();
        let run = first..first + labels.len();
        for (name, words) in labels {
            if !self.sees_machine {
                let help = foreign::name(&name.text).unwrap_or(foreign::MACHINE);
                let cause = format!("`{}:` would be a label of the assembly", name.text);
                return Err(Diagnostic::new(cause).at(name.span, "").help(help));
            }
            if self.author == Author::User
                && self.program.labels.len() == first
                && matches!(words, Words::Zeros(_))
            {
                return Err(Diagnostic::new("nothing can reach these words")
                    .at(name.span, "")
                    .help("put a bare label just before them"));
            }
            let (author, function, run) = (self.author, self.function, run.clone());
            self.program.labels.push(Label {
                name,
                author,
                words,
                function,
                run,
            });
        }
        Ok((!run.is_empty()).then_some(Action::Labels(run)))
    }

    fn label(&mut self) -> Parsed<Option<(Name, Words)>> {
        if !is_name(self.tokens.peek()) {
            return Ok(None);
        }
        let count = self.tokens.ahead(2);
        if let Some((name, words)) = bfasm::reservation(&mut self.tokens) {
            literal::check_fits(count)?;
            return Ok(Some((name_of(name), Words::Zeros(words))));
        }
        if !self.tokens.sees(1, ":") {
            return Ok(None);
        }
        let name = self.name()?;
        self.tokens.take();
        let Some(first) = self.word()? else {
            return Ok(Some((name, Words::OwnAddress)));
        };
        let mut values = vec![first];
        while self.tokens.eat(",") {
            values.push(
                self.word()?
                    .ok_or_else(|| self.tokens.expected("a number"))?,
            );
        }
        Ok(Some((name, Words::Values(values))))
    }
}

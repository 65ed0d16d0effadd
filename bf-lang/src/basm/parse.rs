//! Tokens to a syntax tree.

use std::collections::HashSet;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::ast::{
    Argument, File, Form, Instruction, Item, Meta, Name, Operator, Scope, Sort, Term,
};
use super::lex;
use crate::MAX_WARNINGS;
use crate::syntax::{Kind, Nesting, Spellings, Tokens};

pub fn file(tokens: Tokens<'_>) -> Result<File<'_>, Diagnostic> {
    let mut parser = Parser {
        tokens,
        nesting: Nesting::default(),
        names: Spellings::default(),
    };
    let (mut setup, mut main, mut metas) = (None, None, Vec::new());
    while parser.tokens.peek().kind != Kind::End {
        if !parser.tokens.eat("[") {
            return Err(parser.tokens.expected("`[main]`, `[setup]` or `[@NAME]`"));
        }
        match parser.tokens.peek().text {
            "@" => metas.push(parser.meta()?),
            "main" => parser.field(&mut main)?,
            "setup" => parser.field(&mut setup)?,
            _ => return Err(parser.tokens.expected("`main`, `setup` or `@`")),
        }
    }
    let Some((_, main)) = main else {
        return Err(Diagnostic::new("the program has no `main`")
            .at(parser.tokens.peek().span, "it ends here")
            .help("add `[main] [ … ]`"));
    };
    let strings = parser
        .tokens
        .all()
        .iter()
        .filter(|it| it.kind == Kind::Text);
    Ok(File {
        warnings: (strings.filter_map(|&it| lex::foreign_escape(it)))
            .take(MAX_WARNINGS)
            .collect(),
        setup: setup.map(|(_, scope)| scope),
        main,
        metas,
        names: parser.names.words,
        tokens: parser.tokens.all().len(),
    })
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    nesting: Nesting,
    names: Spellings<'a>,
}

impl Parser<'_> {
    /// The rest of `[main] [ … ]` or `[setup] [ … ]`, of which there may be one each.
    fn field(&mut self, slot: &mut Option<(Span, Scope)>) -> Result<(), Diagnostic> {
        let word = self.tokens.take();
        if let Some((first, _)) = slot {
            return Err(Diagnostic::new(format!("`{}` is defined twice", word.text))
                .at(word.span, "")
                .at(*first, "first defined here"));
        }
        self.tokens.expect("]")?;
        *slot = Some((word.span, self.bare_scope()?));
        Ok(())
    }

    /// The rest of `[@NAME parameters] [ … ]`.
    fn meta(&mut self) -> Result<Meta, Diagnostic> {
        self.tokens.take();
        let name = self.name("a name")?;
        let mut parameters = Vec::new();
        while !self.tokens.eat("]") {
            if self.tokens.eat("[") {
                parameters.push((Sort::Scope, self.name("a name")?));
                self.tokens.expect("]")?;
            } else {
                parameters.push((Sort::Number, self.name("a parameter or `]`")?));
            }
        }
        let mut seen = HashSet::new();
        if let Some((_, twin)) = parameters.iter().find(|it| !seen.insert((it.0, it.1.id))) {
            let cause = format!("two parameters are called `{}`", self.names.words[twin.id]);
            return Err(Diagnostic::new(cause).at(twin.span, ""));
        }
        Ok(Meta {
            name,
            parameters,
            body: self.bare_scope()?,
        })
    }

    fn name(&mut self, wanted: &str) -> Result<Name, Diagnostic> {
        if self.tokens.peek().kind != Kind::Word {
            return Err(self.tokens.expected(wanted));
        }
        let word = self.tokens.take();
        Ok(Name {
            id: self.names.number(word.text),
            span: word.span,
        })
    }

    /// A scope that is not an argument, and so takes no `;`.
    fn bare_scope(&mut self) -> Result<Scope, Diagnostic> {
        let scope = self.scope()?;
        if self.tokens.eat(";") {
            return Err(Diagnostic::new("unexpected `;` after a scope")
                .at(self.tokens.last_span(), "remove it")
                .note("only an instruction ends in `;`"));
        }
        Ok(scope)
    }

    fn scope(&mut self) -> Result<Scope, Diagnostic> {
        self.tokens.expect("[")?;
        let open = self.tokens.last_span();
        self.nesting.enter(open)?;
        let mut items = Vec::new();
        while !self.tokens.eat("]") {
            let next = self.tokens.peek();
            if next.kind == Kind::End || self.at_field() {
                return Err(Diagnostic::new("unclosed `[`").at(open, "this scope never ends"));
            }
            items.push(match next.text {
                "[" => Item::Bare(self.bare_scope()?),
                _ => Item::Instruction(self.instruction()?),
            });
        }
        self.nesting.leave();
        Ok(Scope {
            items,
            span: self.tokens.since(open),
        })
    }

    /// Whether the head of a field comes next.
    fn at_field(&self) -> bool {
        self.tokens.peek().text == "["
            && match self.tokens.ahead(1).text {
                "@" => true,
                "main" | "setup" => self.tokens.ahead(2).text == "]",
                _ => false,
            }
    }

    fn instruction(&mut self) -> Result<Instruction, Diagnostic> {
        let name = self.name("an instruction")?;
        let mut arguments = Vec::new();
        while !self.tokens.eat(";") {
            let next = self.tokens.peek();
            if next.kind == Kind::End || next.text == "]" {
                return Err(Tokens::missing_semicolon(self.tokens.last_span()));
            }
            arguments.push(Argument {
                form: self.form()?,
                span: self.tokens.since(next.span),
            });
        }
        Ok(Instruction {
            name,
            arguments,
            span: self.tokens.since(name.span),
        })
    }

    fn form(&mut self) -> Result<Form, Diagnostic> {
        let next = self.tokens.peek();
        if next.kind == Kind::Text {
            return Ok(Form::Text(lex::string(self.tokens.take())));
        }
        if next.text != "[" {
            return self.expression();
        }
        if self.tokens.ahead(1).kind != Kind::Word || self.tokens.ahead(2).text != "]" {
            return self.scope().map(Form::Scope);
        }
        self.tokens.take();
        let name = self.name("a name")?;
        self.tokens.take();
        Ok(Form::ScopeAlias(name))
    }

    fn expression(&mut self) -> Result<Form, Diagnostic> {
        let first = self.term()?;
        let mut rest = Vec::new();
        loop {
            let operator = match self.tokens.peek().text {
                "+" => Operator::Add,
                "-" => Operator::Subtract,
                "*" => Operator::Multiply,
                "/" => Operator::Divide,
                _ => return Ok(Form::Expression(first, rest)),
            };
            self.tokens.take();
            rest.push((operator, self.term()?));
        }
    }

    fn term(&mut self) -> Result<Term, Diagnostic> {
        match self.tokens.peek().kind {
            Kind::Number(value) => Ok(Term::Literal(value, self.tokens.take().span)),
            _ => self.name("a number or an alias").map(Term::Alias),
        }
    }
}

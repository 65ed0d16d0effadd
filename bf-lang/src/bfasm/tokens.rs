//! A parser's position among the tokens, and the pieces of syntax that both levels have.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::lexer::{Kind, Level, Token, tokenize};
use super::{Mnemonic, Role};

/// A name, and where it is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// An operand as both levels write it.
#[derive(Clone, Debug)]
pub enum Written {
    Name(Name),
    Number(u32),
}

pub struct Tokens<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    next: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, span: Span, level: Level) -> Result<Self, Diagnostic> {
        Ok(Self {
            text,
            tokens: tokenize(text, span, level)?,
            next: 0,
        })
    }

    fn token(&self, ahead: usize) -> &Token {
        &self.tokens[(self.next + ahead).min(self.tokens.len() - 1)]
    }

    /// The kind of the token that is `ahead` places past the next.
    pub fn peek(&self, ahead: usize) -> &Kind {
        &self.token(ahead).kind
    }

    /// The place of the next token.
    pub fn span(&self) -> Span {
        self.token(0).span
    }

    /// The next token as it is written.
    pub fn spelling(&self) -> &'a str {
        &self.text[self.span().range()]
    }

    /// From `start` to the end of the last token taken.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.next.saturating_sub(1)].span)
    }

    /// Takes the next token, and returns its place.
    pub fn bump(&mut self) -> Span {
        let span = self.span();
        self.next = (self.next + 1).min(self.tokens.len() - 1);
        span
    }

    /// Whether the token `ahead` places past the next is `fixed`.
    pub fn sees(&self, ahead: usize, fixed: &str) -> bool {
        matches!(self.peek(ahead), Kind::Fixed(found) if *found == fixed)
    }

    /// Takes `fixed` if it comes next.
    pub fn eat(&mut self, fixed: &str) -> bool {
        let found = self.sees(0, fixed);
        if found {
            self.bump();
        }
        found
    }

    pub fn expect(&mut self, fixed: &str) -> Result<(), Diagnostic> {
        if self.eat(fixed) {
            return Ok(());
        }
        Err(self.expected(&format!("`{fixed}`")))
    }

    /// The error for a next token that is not `wanted`.
    pub fn expected(&self, wanted: &str) -> Diagnostic {
        let (found, label) = match self.peek(0) {
            Kind::End => ("the end of the file".to_owned(), "after this"),
            Kind::Text(_) => ("a string".to_owned(), ""),
            Kind::Number(_) => ("a number".to_owned(), ""),
            _ => (format!("`{}`", self.spelling()), ""),
        };
        Diagnostic::new(format!("expected {wanted}, found {found}")).at(self.span(), label)
    }

    /// As [`expected`](Self::expected), where a name would have done.
    pub fn expected_name(&self, wanted: &str) -> Diagnostic {
        let (error, word) = (self.expected(wanted), self.spelling());
        match self.peek(0) {
            Kind::Mnemonic(_) => error.help(format!(
                "`{word}` is an instruction, so nothing else can have that name"
            )),
            Kind::Fixed(_) if word.starts_with(char::is_alphabetic) => {
                error.help(format!("`{word}` is a keyword, so it cannot be a name"))
            }
            _ => error,
        }
    }

    pub fn name(&mut self) -> Result<Name, Diagnostic> {
        if *self.peek(0) != Kind::Name {
            return Err(self.expected_name("a name"));
        }
        Ok(Name {
            text: self.spelling().to_owned(),
            span: self.bump(),
        })
    }

    pub fn number(&mut self) -> Result<u32, Diagnostic> {
        let Kind::Number(number) = *self.peek(0) else {
            return Err(self.expected("a number"));
        };
        self.bump();
        Ok(number)
    }

    /// Whether `[N]:` starts `ahead` places past the next token.
    pub fn sees_reservation(&self, ahead: usize) -> bool {
        self.sees(ahead, "[")
            && matches!(self.peek(ahead + 1), Kind::Number(_))
            && self.sees(ahead + 2, "]")
            && self.sees(ahead + 3, ":")
    }

    /// Takes `[N]:` if it comes next.
    pub fn reservation(&mut self) -> Option<u32> {
        match *self.peek(1) {
            Kind::Number(count) if self.sees_reservation(0) => {
                self.next += 4;
                Some(count)
            }
            _ => None,
        }
    }

    /// Takes one operand of `mnemonic`.
    pub fn operand(&mut self, mnemonic: Mnemonic, role: Role) -> Result<Written, Diagnostic> {
        match (self.peek(0), role) {
            (Kind::Name, _) if !self.sees(1, ":") => return self.name().map(Written::Name),
            (Kind::Number(_), Role::Value) => return self.number().map(Written::Number),
            _ => {}
        }
        let kind = |role| match role {
            Role::Value => "a name or a number",
            _ => "a name",
        };
        let wanted: Vec<&str> = mnemonic.roles().iter().copied().map(kind).collect();
        let error = match self.peek(0) {
            Kind::Name => Diagnostic::new("expected an operand, found a label").at(self.span(), ""),
            Kind::Fixed(",") => self.expected(kind(role)).help("operands have no commas"),
            Kind::Fixed("-") => {
                (self.expected(kind(role))).help("an operand has no sign: use `neg`")
            }
            _ => self.expected_name(kind(role)),
        };
        Err(error.note(format!(
            "`{}` is an instruction that takes {}",
            mnemonic.text(),
            wanted.join(", then ")
        )))
    }
}

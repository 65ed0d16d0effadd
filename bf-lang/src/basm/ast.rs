//! The syntax tree of basm.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

/// A whole program.
#[derive(Debug)]
pub struct File<'a> {
    pub setup: Option<Scope>,
    pub main: Scope,
    pub metas: Vec<Meta>,
    /// The spelling of each [`Name`].
    pub names: Vec<&'a str>,
    /// How many tokens it has.
    pub tokens: usize,
    /// Those about the text alone.
    pub warnings: Vec<Diagnostic>,
}

/// A name where it is written.
#[derive(Clone, Copy, Debug)]
pub struct Name {
    /// Its place in [`File::names`]. Equal spellings have equal numbers.
    pub id: usize,
    pub span: Span,
}

/// `[@NAME parameters] [ body ]`
#[derive(Debug)]
pub struct Meta {
    pub name: Name,
    pub parameters: Vec<(Sort, Name)>,
    pub body: Scope,
}

/// What an argument can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    Number,
    Scope,
    Text,
}

impl Sort {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Number => "number",
            Self::Scope => "scope",
            Self::Text => "string",
        }
    }
}

/// `[ items ]`
#[derive(Debug)]
pub struct Scope {
    pub items: Vec<Item>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Item {
    Instruction(Instruction),
    /// A scope in the place of an instruction. It keeps its aliases to itself.
    Bare(Scope),
}

/// `NAME arguments;`
#[derive(Debug)]
pub struct Instruction {
    pub name: Name,
    pub arguments: Vec<Argument>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Argument {
    pub form: Form,
    pub span: Span,
}

#[derive(Debug)]
pub enum Form {
    /// Terms that apply from left to right, with no precedence.
    Expression(Term, Vec<(Operator, Term)>),
    Scope(Scope),
    /// `[name]`
    ScopeAlias(Name),
    Text(String),
}

impl Argument {
    pub fn sort(&self) -> Sort {
        match self.form {
            Form::Expression(..) => Sort::Number,
            Form::Scope(_) | Form::ScopeAlias(_) => Sort::Scope,
            Form::Text(_) => Sort::Text,
        }
    }

    /// The name, if the argument is nothing more.
    pub fn lone_name(&self) -> Option<Name> {
        match &self.form {
            Form::Expression(Term::Alias(name), rest) if rest.is_empty() => Some(*name),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Term {
    Literal(u32, Span),
    Alias(Name),
}

impl Term {
    pub fn span(self) -> Span {
        match self {
            Self::Literal(_, span) | Self::Alias(Name { span, .. }) => span,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

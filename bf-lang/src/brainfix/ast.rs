//! The syntax tree of BrainFix.

use std::rc::Rc;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::fault::Fault;

/// The largest number.
pub const MAX_NUMBER: u32 = i32::MAX as u32;

/// The functions of all the source files.
#[derive(Debug)]
pub struct File<'a> {
    pub functions: Vec<Function<'a>>,
    pub end: Span,
    /// How many tokens they have.
    pub tokens: usize,
    /// Those about the text alone.
    pub warnings: Vec<Diagnostic>,
}

/// `function result = name(parameters) { body }`
#[derive(Debug)]
pub struct Function<'a> {
    pub name: &'a str,
    pub span: Span,
    pub result: Option<Name>,
    pub parameters: Vec<Name>,
    pub body: Statement<'a>,
    /// The spelling of each [`Name`] in it.
    pub locals: Vec<&'a str>,
}

/// A variable where it is written.
#[derive(Clone, Copy, Debug)]
pub struct Name {
    /// Its place in [`Function::locals`].
    pub local: usize,
    pub span: Span,
}

#[derive(Debug)]
pub enum Statement<'a> {
    Block(Vec<Statement<'a>>, Span),
    /// An `if`, each `else if` after it, and the last `else`.
    If(Vec<Arm<'a>>, Option<Box<Statement<'a>>>),
    For(Box<For<'a>>),
    Print(Format, Expression<'a>, Span),
    Scan(Place<'a>, Span),
    Expression(Expression<'a>),
}

impl Statement<'_> {
    /// The place of its head.
    pub fn span(&self) -> Span {
        match self {
            Self::Block(_, span) | Self::Print(_, _, span) | Self::Scan(_, span) => *span,
            Self::If(arms, _) => arms[0].condition.span,
            Self::For(range) => range.span,
            Self::Expression(expression) => expression.span,
        }
    }
}

#[derive(Debug)]
pub struct Arm<'a> {
    pub condition: Expression<'a>,
    pub body: Statement<'a>,
}

/// `for counter = start:step:stop body`
#[derive(Debug)]
pub struct For<'a> {
    pub counter: Name,
    pub start: Expression<'a>,
    pub step: Option<Expression<'a>>,
    pub stop: Expression<'a>,
    pub body: Statement<'a>,
    /// All but the body.
    pub span: Span,
}

/// How a value is printed.
#[derive(Clone, Copy, Debug)]
pub enum Format {
    Character,
    Decimal,
    Text,
}

#[derive(Debug)]
pub struct Expression<'a> {
    pub form: Form<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Form<'a> {
    Number(u32),
    /// A string, with its closing 0.
    Text(Rc<[u32]>),
    /// `[a, b, c]`
    List(Vec<Expression<'a>>),
    /// `array length value`
    Filled {
        length: u32,
        value: u32,
    },
    Place(Place<'a>),
    Call(Call<'a>),
    Not(Box<Expression<'a>>),
    /// Operators that apply from left to right. A list, so that a long sum is not a deep tree.
    Chain(Box<Expression<'a>>, Vec<(Operator, Expression<'a>)>),
    /// `place = value`, or `place += value` and its like.
    Assign(Place<'a>, Option<Operator>, Box<Expression<'a>>),
}

/// A variable, or an element of one.
#[derive(Debug)]
pub struct Place<'a> {
    pub name: Name,
    pub index: Option<Box<Expression<'a>>>,
}

#[derive(Debug)]
pub struct Call<'a> {
    pub name: &'a str,
    pub span: Span,
    pub arguments: Vec<Expression<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
}

impl Operator {
    pub fn apply(self, left: u32, right: u32) -> Result<u32, Fault> {
        let checked = |result: Option<u32>| result.filter(|&it| it <= MAX_NUMBER);
        Ok(match self {
            Self::Add => checked(left.checked_add(right)).ok_or(Fault::Overflow)?,
            Self::Subtract => left.saturating_sub(right),
            Self::Multiply => checked(left.checked_mul(right)).ok_or(Fault::Overflow)?,
            Self::Divide => left.checked_div(right).ok_or(Fault::DivisionByZero)?,
            Self::Remainder => left.checked_rem(right).ok_or(Fault::DivisionByZero)?,
            Self::Less => (left < right).into(),
            Self::LessOrEqual => (left <= right).into(),
            Self::Greater => (left > right).into(),
            Self::GreaterOrEqual => (left >= right).into(),
            Self::Equal => (left == right).into(),
            Self::NotEqual => (left != right).into(),
            Self::And | Self::Or => unreachable!("a connective is a branch"),
        })
    }

    pub fn short_circuits(self) -> bool {
        matches!(self, Self::And | Self::Or)
    }
}

//! The syntax tree of Pythonic.

use std::collections::HashSet;

use bf_engine::source::Span;

use crate::bfasm::{Mnemonic, Name, Written};

/// The method that a constructor calls.
pub const NEW: &str = "$new";

/// One file.
pub struct File {
    pub entries: Vec<Entry>,
    pub usage: Usage,
}

/// What must be known of all the text before any of it is compiled.
#[derive(Default)]
pub struct Usage {
    pub labels: Vec<(Name, LabelKind)>,
    /// The names that start the target of an assignment outside every function.
    pub globals: Vec<Name>,
    /// The names that an instruction writes to, and the registers that are assigned.
    pub overwritten: HashSet<String>,
    pub assigned_attributes: HashSet<String>,
    /// The most arguments of any call, or parameters of any function.
    pub most_arguments: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LabelKind {
    Word,
    /// `name[N]:`
    Reservation,
}

/// What may stand at top level.
pub enum Entry {
    Import(String, Span),
    Function(Function),
    Class(Class),
    Statement(Statement),
}

pub struct Function {
    pub name: Name,
    pub arity: Arity,
    pub parameters: Vec<Name>,
    /// The names that start the target of an assignment in the body, some perhaps twice.
    pub assigned: Vec<Name>,
    pub body: Statement,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arity {
    Fixed,
    /// Its one parameter is the address of a block of all the arguments.
    Variadic,
}

pub struct Class {
    pub name: Name,
    pub fields: Vec<(Name, Option<Expression>)>,
    /// As for a function, in the defaults of the fields.
    pub assigned: Vec<Name>,
    pub methods: Vec<Function>,
}

impl Class {
    /// Its method [`NEW`], if it has one.
    pub fn initializer(&self) -> Option<&Function> {
        self.methods.iter().find(|method| method.name.text == NEW)
    }
}

pub struct Statement {
    pub action: Action,
    /// All but its body.
    pub span: Span,
}

pub enum Action {
    Label(Name, Vec<u32>),
    Reserve(Name, u32),
    Instruction(Mnemonic, Vec<Written>),
    Block(Vec<Statement>),
    /// An `if`, each `else if` after it, and the last `else`.
    If(Vec<(Expression, Statement)>, Option<Box<Statement>>),
    While(Expression, Box<Statement>),
    For(Name, Expression, Box<Statement>),
    Break,
    Continue,
    Return(Expression),
    Evaluate(Expression),
}

pub struct Expression {
    pub form: Form,
    pub span: Span,
    pub changes: Changes,
}

/// What working out an expression may change.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Changes {
    Nothing,
    Registers,
    Anything,
}

/// Runs of operators and of suffixes are lists, so that a long one is not a deep tree.
pub enum Form {
    Number(u32),
    Text(String),
    Name(Name),
    Not(Box<Expression>),
    Chain(Box<Expression>, Vec<(Operator, Expression)>),
    /// The mnemonic is the guard that makes the test.
    Relation(Box<Expression>, Mnemonic, Box<Expression>),
    Path(Box<Expression>, Vec<Suffix>),
    Assign(Target, Option<Arithmetic>, Box<Expression>),
}

/// What is assigned to.
pub enum Target {
    Name(Name),
    /// An element of what the suffixes lead to.
    Element(Box<Expression>, Vec<Suffix>, Box<Expression>),
    /// An attribute of what the suffixes lead to.
    Attribute(Box<Expression>, Vec<Suffix>, Name),
}

pub enum Suffix {
    Index(Expression),
    Call(Vec<Expression>),
    Attribute(Name),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Arithmetic(Arithmetic),
    And,
    Or,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Expression {
    pub fn new(form: Form, span: Span) -> Self {
        let changes = match &form {
            Form::Number(_) | Form::Text(_) | Form::Name(_) => Changes::Nothing,
            Form::Not(inner) => inner.changes.max(Changes::Registers),
            Form::Chain(first, rest) => {
                let rest = Changes::of(rest.iter().map(|(_, operand)| operand));
                first.changes.max(rest).max(Changes::Registers)
            }
            Form::Relation(left, _, right) => {
                left.changes.max(right.changes).max(Changes::Registers)
            }
            Form::Path(head, suffixes) => head.changes.max(Changes::of_suffixes(suffixes)),
            Form::Assign(..) => Changes::Anything,
        };
        Self {
            form,
            span,
            changes,
        }
    }
}

impl Changes {
    pub fn of<'a>(expressions: impl IntoIterator<Item = &'a Expression>) -> Self {
        let each = expressions.into_iter().map(|expression| expression.changes);
        each.max().unwrap_or(Self::Nothing)
    }

    /// An index may call `$item`.
    fn of_suffixes(suffixes: &[Suffix]) -> Self {
        match suffixes
            .iter()
            .all(|suffix| matches!(suffix, Suffix::Attribute(_)))
        {
            true => Self::Registers,
            false => Self::Anything,
        }
    }
}

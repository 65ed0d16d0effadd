//! The syntax tree of a whole program.
//!
//! Each use of a name is a [`Mention`] in one list, so `resolve` binds them all with no walk.

use std::collections::HashSet;
use std::ops::{Index, Range};

use bf_engine::source::Span;

use super::integer::Integer;
use crate::bfasm::Mnemonic;

/// The method that a constructor calls.
pub const NEW: &str = "$new";
/// The top-level statements, as a function.
pub const MAIN: FunctionId = FunctionId(0);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct FunctionId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClassId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MentionId(pub usize);

#[derive(Debug, Default)]
pub struct Program {
    pub functions: Vec<Function>,
    pub classes: Vec<Class>,
    pub labels: Vec<Label>,
    /// In the order of the text, within each function.
    pub mentions: Vec<Mention>,
    /// The user's calls.
    pub calls: Vec<CallSite>,
    /// The attributes to which the user assigns.
    pub stored_attributes: HashSet<String>,
}

impl Index<FunctionId> for Program {
    type Output = Function;

    fn index(&self, id: FunctionId) -> &Function {
        &self.functions[id.0]
    }
}

impl Index<ClassId> for Program {
    type Output = Class;

    fn index(&self, id: ClassId) -> &Class {
        &self.classes[id.0]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Author {
    User,
    /// Its spans lie in no source, and are never shown.
    #[default]
    Library,
}

#[derive(Clone, Debug, Default)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Debug, Default)]
pub struct Function {
    pub name: Name,
    pub author: Author,
    pub role: Role,
    pub operators: Operators,
    pub signature: Signature,
    /// The names after `global`.
    pub globals: Vec<Name>,
    pub body: Vec<Statement>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Main,
    Plain,
    Method(ClassId),
    /// It has the signature of `$new`, and the defaults of the fields lie in its scope.
    Constructor(ClassId),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Operators {
    #[default]
    Checked,
    /// The CPU's own, in an `unchecked func` of the library. They wrap and ignore tags, and `p[i]`
    /// is the word at `p + i`.
    Unchecked,
}

#[derive(Clone, Debug, Default)]
pub struct Signature {
    pub parameters: Vec<Name>,
    /// The values of the last parameters where a call has none. Only the library has these.
    pub defaults: Vec<i32>,
    pub is_variadic: bool,
}

impl Signature {
    /// The fewest arguments that it takes, unless it is variadic.
    pub fn required(&self) -> usize {
        self.parameters.len() - self.defaults.len()
    }

    pub fn takes(&self, count: usize) -> bool {
        self.is_variadic || (self.required()..=self.parameters.len()).contains(&count)
    }
}

#[derive(Debug)]
pub struct Class {
    pub constructor: FunctionId,
    pub fields: Vec<(Name, Option<Expression>)>,
    pub methods: Vec<FunctionId>,
}

#[derive(Debug)]
pub struct Label {
    pub name: Name,
    pub author: Author,
    pub words: Words,
    pub function: FunctionId,
    /// The labels that stand together with this one, and so make one block.
    pub run: Range<usize>,
}

#[derive(Debug)]
pub enum Words {
    /// `name:`
    OwnAddress,
    /// `name: 1, 2`
    Values(Vec<u32>),
    /// `name[2]:`
    Zeros(u32),
}

#[derive(Debug)]
pub struct Mention {
    pub name: Name,
    pub function: FunctionId,
    pub usage: Usage,
    /// Whether its file imports `machine`.
    pub sees_machine: bool,
    /// Where the outermost loop around it starts.
    pub outer_loop: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Read,
    /// By this assignment.
    Assigned(Span),
    /// As by `+=`.
    Updated,
    /// By an instruction, which makes no local.
    Operand {
        writes: bool,
    },
}

#[derive(Debug)]
pub struct CallSite {
    pub span: Span,
    pub callee: Callee,
    pub count: usize,
    /// The name in `f(name = value)`.
    pub keyword: Option<Name>,
}

#[derive(Debug)]
pub enum Callee {
    Name(MentionId),
    Attribute(String),
    Other,
}

#[derive(Debug)]
pub struct Statement {
    pub action: Action,
    /// For a loop, only its head.
    pub span: Span,
}

#[derive(Debug)]
pub enum Action {
    Evaluate(Expression),
    Block(Vec<Statement>),
    If(Vec<(Expression, Statement)>, Option<Box<Statement>>),
    While(Expression, Box<Statement>),
    For(Target, Expression, Box<Statement>),
    Break,
    Continue,
    Return(Option<Expression>),
    /// Each operand is a name, or the word that a number spells.
    Instruction(Mnemonic, Vec<Expression>),
    /// A run of labels.
    Labels(Range<usize>),
}

#[derive(Debug)]
pub struct Expression {
    pub form: Form,
    pub span: Span,
}

#[derive(Debug)]
pub enum Form {
    Number(Integer),
    Text(Vec<u8>),
    Name(MentionId),
    List(Vec<Expression>),
    /// Each operator takes the result so far, and the next operand.
    Chain(Box<Expression>, Vec<(Operator, Expression)>),
    Compare(Relation, Box<[Expression; 2]>),
    Not(Box<Expression>),
    Logic(Connective, Vec<Expression>),
    Index(Box<[Expression; 2]>),
    Attribute(Box<Expression>, String),
    Call(Box<Expression>, Vec<Expression>),
    /// Syntax that stands for a call of this function of the library, as a slice does.
    Library(&'static str, Vec<Expression>),
    /// `a = b = value`, which stores from left to right.
    Assign(Vec<Target>, Box<Expression>),
    Update(Box<Target>, Operator, Box<Expression>),
}

#[derive(Debug)]
pub enum Target {
    Name(MentionId),
    Index(Box<[Expression; 2]>, Span),
    Attribute(Box<Expression>, String, Span),
    Unpack(Vec<Target>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    ShiftLeft,
    ShiftRight,
    And,
    Or,
    Xor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    And,
    Or,
}

impl Expression {
    pub fn number(value: i32, span: Span) -> Self {
        let form = Form::Number(Integer::Small(value));
        Self { form, span }
    }

    /// Its value, if it is a small constant.
    pub fn small(&self) -> Option<i32> {
        match self.form {
            Form::Number(Integer::Small(value)) => Some(value),
            _ => None,
        }
    }
}

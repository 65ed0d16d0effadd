//! The user's names and the words behind them, which the assembly alone does not tell.

use crate::bfasm::Symbol;

#[derive(Debug, Default)]
pub struct Outline {
    /// The user's functions, methods and constructors.
    pub functions: Vec<FunctionLayout>,
    /// In the order of their first assignments.
    pub globals: Vec<(String, Symbol)>,
    /// The registers that the user's text names.
    pub registers: Vec<Symbol>,
    /// Each function that is used as a value, with the address that stands for it.
    pub callables: Vec<(String, Symbol)>,
    /// Word 0 of an object is 1 more than its index here.
    pub classes: Vec<ClassLayout>,
    /// Whether the program may call `read`, `lines` or `readline`.
    pub reads_text: bool,
}

#[derive(Debug)]
pub struct FunctionLayout {
    /// The word before its code.
    pub entry: Symbol,
    pub name: String,
    pub locals: Vec<(String, Symbol)>,
    /// How many of those, from the first, a call passes.
    pub passed: usize,
}

#[derive(Debug)]
pub struct ClassLayout {
    pub name: String,
    /// `None` if they are the library's own business.
    pub fields: Option<Vec<String>>,
}

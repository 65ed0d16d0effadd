//! Turns the user's code into a graph of where its values may go.

use std::collections::{HashMap, HashSet};

use bf_engine::source::Span;

use super::graph::{Flow, Graph, Node};
use super::{Holder, Kinds};
use crate::bfasm::{Mnemonic, Symbol, Written};
use crate::pythonic::ast::{
    Action, Arity, Author, Body, Class, Entry, Expression, Form, Function, Operator, Program,
    Statement, Suffix, Target,
};
use crate::pythonic::names::{Callable, Names};
use crate::pythonic::scope;

/// What a walk over the program finds.
#[derive(Default)]
pub struct Found<'a> {
    pub graph: Graph,
    pub holders: HashMap<Holder<'a>, Node>,
    /// The kinds of `str` that occur anywhere.
    pub strings: Kinds,
    /// For each `base[index]`, the base and the place of the index.
    pub indices: Vec<(Node, Span)>,
    pub operations: Vec<Operation>,
}

/// A use of an operator with two sides, neither of which is a plain 0.
pub struct Operation {
    pub purpose: Purpose,
    pub sides: [Node; 2],
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Purpose {
    Arithmetic,
    Order,
    Identity,
    /// `==` or `!=` with a call of a class on one side.
    IdentityOfNew,
}

pub fn program<'a>(program: &'a Program, names: &'a Names<'a>) -> Found<'a> {
    let mut walker = Walker {
        names,
        found: Found::default(),
        function: None,
        locals: HashSet::new(),
        escaped: HashSet::new(),
    };
    for entry in program.user_entries() {
        match entry {
            Entry::Function(function) => {
                walker.function(function, names.callables[&*function.name.text].entry);
            }
            Entry::Class(class) => walker.class(class),
            Entry::Statement(statement) => walker.statement(statement),
            Entry::Import(..) => {}
        }
    }
    let Walker {
        mut found, escaped, ..
    } = walker;
    for (holder, &node) in &found.holders {
        if matches!(holder, Holder::Argument(entry, _) if escaped.contains(entry)) {
            found.graph.widen(node, Kinds::UNKNOWN);
        }
    }
    found
}

/// What a function of the library returns.
fn library_result(name: &str) -> Kinds {
    match name {
        "malloc" | "calloc" | "realloc" => Kinds::BLOCK,
        "str" | "readline" | "hex" | "unsigned" | "chr" => Kinds::TEXT,
        "readchar" | "readint" | "equal" | "int" => Kinds::NUMBER,
        _ => Kinds::UNKNOWN,
    }
}

struct Walker<'a> {
    names: &'a Names<'a>,
    found: Found<'a>,
    /// The entry of the current function, and its parameters and locals.
    function: Option<Symbol>,
    locals: HashSet<&'a str>,
    /// The functions that may be called otherwise than by their names.
    escaped: HashSet<Symbol>,
}

impl<'a> Walker<'a> {
    fn within(&mut self, entry: Symbol, body: Body<'a>, walk: impl FnOnce(&mut Self)) {
        let locals = scope::locals(body, Author::User, self.names).into_iter();
        self.locals = (locals.chain(body.parameters).map(|name| &*name.text))
            .filter(|name| !self.names.is_label_or_register(name, Author::User))
            .collect();
        self.function = Some(entry);
        walk(self);
        self.function = None;
        self.locals.clear();
    }

    fn function(&mut self, function: &'a Function, entry: Symbol) {
        if self.known(&function.name.text).is_none() {
            self.escaped.insert(entry);
        }
        self.within(entry, function.body(), |walker| {
            for (at, name) in function.parameters.iter().enumerate() {
                let argument = match function.arity {
                    Arity::Fixed => walker.holder(Holder::Argument(entry, at)),
                    Arity::Variadic => walker.found.graph.node(Kinds::BLOCK),
                };
                let parameter = walker.variable(&name.text);
                walker.found.graph.connect(argument, Flow::Value, parameter);
            }
            walker.statement(&function.statement);
            if !function.statement.always_returns() {
                walker.returns_unknown();
            }
        });
    }

    fn class(&mut self, class: &'a Class) {
        let entry = self.names.callables[&*class.name.text].entry;
        self.within(entry, class.body(), |walker| {
            for (name, default) in &class.fields {
                if let Some(default) = default {
                    let (value, field) = (walker.value(default), walker.attribute(&name.text));
                    walker.found.graph.connect(value, Flow::Value, field);
                }
            }
        });
        for function in &class.methods {
            let method = self.names.method(entry, &function.name.text);
            self.escaped.insert(method.entry);
            self.function(function, method.entry);
        }
    }

    fn statement(&mut self, statement: &'a Statement) {
        match &statement.action {
            Action::Instruction(mnemonic, operands) => self.instruction(*mnemonic, operands),
            Action::Block(statements) => statements.iter().for_each(|it| self.statement(it)),
            Action::If(arms, otherwise) => {
                for (condition, body) in arms {
                    self.value(condition);
                    self.statement(body);
                }
                otherwise.iter().for_each(|body| self.statement(body));
            }
            Action::While(condition, body) => {
                self.value(condition);
                self.statement(body);
            }
            Action::For(name, values, body) => {
                let variable = self.variable(&name.text);
                let (source, flow) = match (self.value(values), self.called(values)) {
                    (_, Some(("range", callee))) if callee.author == Author::Library => {
                        (self.found.graph.node(Kinds::NUMBER), Flow::Value)
                    }
                    (values, _) => (values, Flow::Element),
                };
                self.found.graph.connect(source, flow, variable);
                self.statement(body);
            }
            Action::Return(expression) => {
                let value = self.value(expression);
                if let Some(entry) = self.function {
                    let result = self.holder(Holder::Result(entry));
                    self.found.graph.connect(value, Flow::Value, result);
                }
            }
            Action::Evaluate(expression) => _ = self.value(expression),
            Action::Label(..) | Action::Reserve(..) => {}
            Action::Global | Action::Break | Action::Continue => {}
        }
    }

    fn instruction(&mut self, mnemonic: Mnemonic, operands: &'a [Written]) {
        if mnemonic == Mnemonic::Ret {
            self.returns_unknown();
        }
        for (operand, role) in operands.iter().zip(mnemonic.roles()) {
            if let Written::Name(name) = operand {
                let node = self.read(&name.text);
                if role.writes() {
                    self.found.graph.widen(node, Kinds::UNKNOWN);
                }
            }
        }
    }

    fn returns_unknown(&mut self) {
        if let Some(entry) = self.function {
            let result = self.holder(Holder::Result(entry));
            self.found.graph.widen(result, Kinds::UNKNOWN);
        }
    }

    fn value(&mut self, expression: &'a Expression) -> Node {
        match &expression.form {
            Form::Number(_) => {}
            Form::Text(_) => return self.constant(Kinds::LITERAL),
            Form::Name(name) => return self.read(&name.text),
            Form::Not(inner) => _ = self.value(inner),
            Form::Relation(left, guard, right) => {
                let is_new = |side| self.called(side).is_some_and(|(_, callee)| callee.is_class);
                let purpose = match guard {
                    Mnemonic::IfEqual | Mnemonic::IfUnequal if is_new(left) || is_new(right) => {
                        Purpose::IdentityOfNew
                    }
                    Mnemonic::IfEqual | Mnemonic::IfUnequal => Purpose::Identity,
                    _ => Purpose::Order,
                };
                let sides = [self.value(left), self.value(right)];
                self.operation(purpose, sides, [left, right], expression.span);
            }
            Form::Chain(first, rest) => return self.chain(first, rest),
            Form::Path(head, suffixes) => return self.path(head, suffixes),
            Form::Assign(target, operator, source) => {
                let (mut value, place) = (self.value(source), self.target(target));
                if operator.is_some() {
                    let sides = [place, value];
                    self.operation(Purpose::Arithmetic, sides, [source; 2], expression.span);
                    value = self.constant(Kinds::NUMBER);
                }
                self.found.graph.connect(value, Flow::Value, place);
                return value;
            }
        }
        self.constant(Kinds::NUMBER)
    }

    /// A test for 0, or `+ 0` to get an address, is meant as it is written.
    fn operation(
        &mut self,
        purpose: Purpose,
        sides: [Node; 2],
        text: [&Expression; 2],
        span: Span,
    ) {
        if !text.iter().any(|side| matches!(side.form, Form::Number(0))) {
            self.found.operations.push(Operation {
                purpose,
                sides,
                span,
            });
        }
    }

    fn chain(&mut self, first: &'a Expression, rest: &'a [(Operator, Expression)]) -> Node {
        let mut left = self.value(first);
        for (operator, right) in rest {
            let sides = [left, self.value(right)];
            left = self.constant(Kinds::default());
            if let Operator::Arithmetic(_) = operator {
                let span = first.span.to(right.span);
                self.operation(Purpose::Arithmetic, sides, [first, right], span);
                self.found.graph.widen(left, Kinds::NUMBER);
            } else {
                for side in sides {
                    self.found.graph.connect(side, Flow::Value, left);
                }
            }
        }
        left
    }

    fn target(&mut self, target: &'a Target) -> Node {
        match target {
            Target::Name(name) => self.variable(&name.text),
            Target::Element(head, suffixes, index) => {
                let base = self.path(head, suffixes);
                self.element(base, index)
            }
            Target::Attribute(head, suffixes, name) => {
                self.path(head, suffixes);
                self.attribute(&name.text)
            }
        }
    }

    fn path(&mut self, head: &'a Expression, suffixes: &'a [Suffix]) -> Node {
        let (mut value, rest) = match (self.callee(head), suffixes) {
            (Some((name, callee)), [Suffix::Call(arguments), rest @ ..]) => {
                (self.call(name, callee, arguments), rest)
            }
            _ => (self.value(head), suffixes),
        };
        for suffix in rest {
            value = match suffix {
                Suffix::Index(index) => self.element(value, index),
                Suffix::Attribute(name) => self.attribute(&name.text),
                Suffix::Call(arguments) => {
                    arguments.iter().for_each(|it| _ = self.value(it));
                    self.constant(Kinds::UNKNOWN)
                }
            };
        }
        value
    }

    fn element(&mut self, base: Node, index: &'a Expression) -> Node {
        self.value(index);
        self.found.indices.push((base, index.span));
        let element = self.constant(Kinds::default());
        self.found.graph.connect(base, Flow::Element, element);
        element
    }

    fn call(&mut self, name: &str, callee: Callable, arguments: &'a [Expression]) -> Node {
        let strings = self.found.strings;
        let prints = callee.author == Author::Library && matches!(name, "print" | "println");
        let mut kept = strings;
        for (at, argument) in arguments.iter().enumerate() {
            let value = self.value(argument);
            let parameter = self.holder(Holder::Argument(callee.entry, at));
            self.found.graph.connect(value, Flow::Value, parameter);
            // A literal that is printed at once goes nowhere else.
            match argument.form {
                Form::Text(_) if prints => self.found.strings = kept,
                _ => kept = self.found.strings,
            }
        }
        match callee.author {
            Author::Library => self.constant(library_result(name)),
            Author::User if callee.is_class => self.constant(Kinds::UNKNOWN),
            Author::User => self.holder(Holder::Result(callee.entry)),
        }
    }

    /// The function or class that `expression` is a call of, if that is certain.
    fn called(&self, expression: &'a Expression) -> Option<(&'a str, Callable)> {
        match &expression.form {
            Form::Path(head, suffixes) if matches!(suffixes[..], [Suffix::Call(_)]) => {
                self.callee(head)
            }
            _ => None,
        }
    }

    fn callee(&self, head: &'a Expression) -> Option<(&'a str, Callable)> {
        match &head.form {
            Form::Name(name) => Some((&name.text, self.known(&name.text)?)),
            _ => None,
        }
    }

    fn known(&self, name: &str) -> Option<Callable> {
        let is_hidden = self.locals.contains(name)
            || self.names.variables.contains_key(name)
            || self.names.is_label_or_register(name, Author::User);
        self.names
            .callables
            .get(name)
            .copied()
            .filter(|_| !is_hidden)
    }

    fn read(&mut self, name: &'a str) -> Node {
        let node = self.variable(name);
        if let Some(callable) = self.names.callables.get(name)
            && !self.locals.contains(name)
        {
            self.escaped.insert(callable.entry);
            self.found.graph.widen(node, Kinds::FUNCTION);
            if callable.author == Author::Library {
                self.constant(library_result(name));
            }
        }
        node
    }

    fn variable(&mut self, name: &'a str) -> Node {
        let node = self.holder(match self.function {
            Some(entry) if self.locals.contains(name) => Holder::Local(entry, name),
            _ => Holder::Global(name),
        });
        if Symbol::register(name).is_some() {
            self.found.graph.widen(node, Kinds::UNKNOWN);
        }
        node
    }

    fn attribute(&mut self, name: &'a str) -> Node {
        let node = self.holder(Holder::Attribute(name));
        if name == "__arr" {
            self.found.graph.widen(node, Kinds::BLOCK);
        } else if name.starts_with("__") {
            self.found.graph.widen(node, Kinds::UNKNOWN);
        }
        node
    }

    fn holder(&mut self, holder: Holder<'a>) -> Node {
        let Found { holders, graph, .. } = &mut self.found;
        *(holders.entry(holder)).or_insert_with(|| graph.node(Kinds::default()))
    }

    fn constant(&mut self, kinds: Kinds) -> Node {
        if kinds.has(Kinds::STR) {
            self.found.strings = self.found.strings | kinds;
        }
        self.found.graph.node(kinds)
    }
}

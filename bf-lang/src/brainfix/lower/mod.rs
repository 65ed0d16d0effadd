//! The syntax tree to a flat list of operations. Every call is expanded in place.

mod array;
mod debugging;
mod expression;
mod name;
mod statement;
mod value;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::number::amount;
use bf_engine::source::Span;
use bf_engine::suggest::nearest;

pub use self::debugging::Debugging;
use self::name::Frame;
use self::value::Value;
use super::ast::{Call, File};
use super::fault::Fault;
use super::foreign;
use super::ir::{Declaration, Operation, Program, Variable};
use super::usage::Usage;
use crate::MAX_WARNINGS;
use crate::expansion::{self, Expanded, Expansion};

/// The operations and the warnings. With `debugging` to fill in, there are stops among them.
pub fn file<'a>(
    file: &'a File<'a>,
    debugging: Option<&'a mut Debugging>,
) -> Result<(Program, Vec<Diagnostic>), Diagnostic> {
    let mut lowering = Lowering {
        file,
        functions: functions_by_name(file)?,
        names_of_main: HashSet::new(),
        usages: file
            .functions
            .iter()
            .map(|f| Rc::new(Usage::of(f)))
            .collect(),
        expansion: Expansion::new(file.functions.len(), file.tokens),
        debugging,
        program: Program::default(),
        depth: 0,
        reachability: Reachability::Live,
        frame: Frame::default(),
        cells: 0,
        copies: Vec::new(),
        warnings: Vec::new(),
        warned: HashSet::new(),
    };
    (file.warnings.iter().cloned()).for_each(|warning| lowering.warn(warning));
    if let Err(error) = lowering.main() {
        return Err(lowering.expansion.trace(*error));
    }
    lowering.settle_lengths();
    Ok((lowering.program, lowering.warnings))
}

fn functions_by_name<'a>(file: &File<'a>) -> Result<HashMap<&'a str, usize>, Diagnostic> {
    let mut functions = HashMap::new();
    for (index, function) in file.functions.iter().enumerate() {
        if let Some(first) = functions.insert(function.name, index) {
            return Err(
                Diagnostic::new(format!("`{}` is defined twice", function.name))
                    .at(function.span, "")
                    .at(file.functions[first].span, "first defined here")
                    .help("rename or remove one of them"),
            );
        }
    }
    Ok(functions)
}

/// Whether code can run. A function may hold a branch that makes no sense for some of its calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reachability {
    Live,
    /// A constant condition rules it out.
    Dead,
}

struct Lowering<'a> {
    file: &'a File<'a>,
    functions: HashMap<&'a str, usize>,
    /// The variables that a writer may take for globals.
    names_of_main: HashSet<&'a str>,
    usages: Vec<Rc<Usage>>,
    expansion: Expansion<'a>,
    debugging: Option<&'a mut Debugging>,
    program: Program,
    /// How many branches and loops are open in `program`.
    depth: usize,
    reachability: Reachability,
    /// The innermost call.
    frame: Frame<'a>,
    /// How many numbers the names of all calls hold between them.
    cells: usize,
    /// Each array that is copied, with the one that it is copied to.
    copies: Vec<(Variable, Variable)>,
    warnings: Vec<Diagnostic>,
    warned: HashSet<Span>,
}

impl<'a> Lowering<'a> {
    fn main(&mut self) -> Expanded<()> {
        let Some(&index) = self.functions.get("main") else {
            return Err(Diagnostic::new("the program has no `main`")
                .at(self.file.end, "it ends here")
                .help("add `function main() { … }`, or the file that holds it")
                .into());
        };
        let main = &self.file.functions[index];
        if let Some(parameter) = main.parameters.first() {
            return Err(Diagnostic::new("`main` cannot have parameters")
                .at(parameter.span, "")
                .help("read input with `scan`")
                .into());
        }
        self.names_of_main.extend(&main.locals);
        self.expansion.start_in(index);
        self.frame = self.new_frame(index);
        self.statement(&main.body)?;
        self.last_stop()
    }

    /// Expands `call`, and returns its result if the function has one.
    fn call(&mut self, call: &'a Call<'a>) -> Expanded<Option<Value>> {
        let callee = self.callee(call)?;
        let function = &self.file.functions[callee];
        let mut arguments = Vec::with_capacity(call.arguments.len());
        for argument in &call.arguments {
            arguments.push(self.expression(argument)?);
        }
        let (name, span) = (call.name, call.span);
        self.expansion.charge(function.locals.len(), span)?;
        self.expansion
            .enter(expansion::Call { callee, name, span })?;
        if let Some(debugging) = &mut self.debugging {
            debugging.stops.enter(name, span);
        }
        let frame = self.new_frame(callee);
        let (caller, cells) = (std::mem::replace(&mut self.frame, frame), self.cells);
        for (&parameter, argument) in function.parameters.iter().zip(arguments) {
            self.pass(parameter, argument)?;
        }
        self.statement(&function.body)?;
        self.return_stop(span)?;
        let result = function.result.map(|it| self.result(it)).transpose()?;
        (self.frame, self.cells) = (caller, cells);
        if let Some(debugging) = &mut self.debugging {
            debugging.stops.leave();
        }
        self.expansion.leave();
        Ok(result)
    }

    fn new_frame(&self, function: usize) -> Frame<'a> {
        let (names, usage) = (
            &self.file.functions[function].locals,
            &self.usages[function],
        );
        Frame::new(function, names, usage.clone(), self.depth)
    }

    fn callee(&self, call: &Call) -> Expanded<usize> {
        let (name, functions) = (call.name, &self.file.functions);
        let Some(&callee) = self.functions.get(name) else {
            let near = nearest(name, functions.iter().map(|function| function.name));
            let help = match (foreign::replacement(name), near) {
                (Some(help), _) => format!("BrainFix has no `{name}`: {help}"),
                (None, Some(near)) => format!("did you mean `{near}`?"),
                (None, None) => "define it, or add the file that does".to_owned(),
            };
            return Err(Diagnostic::new(format!("unknown function `{name}`"))
                .at(call.span, "")
                .help(help)
                .into());
        };
        let (wanted, found) = (functions[callee].parameters.len(), call.arguments.len());
        if wanted != found {
            let cause = format!("`{name}` takes {}", amount(wanted as u64, "argument"));
            return Err(Diagnostic::new(cause)
                .at(call.span, format!("this call has {found}"))
                .at(functions[callee].span, "defined here")
                .into());
        }
        if self.expansion.is_active(callee) {
            return Err(Diagnostic::new(format!("`{name}` is recursive"))
                .at(call.span, "its expansion would never end")
                .help("every call is expanded in place: repeat code with `for`")
                .into());
        }
        Ok(callee)
    }

    fn push(&mut self, operation: Operation, span: Span) {
        if operation.opens() {
            self.depth += 1;
        } else if matches!(operation, Operation::End) {
            self.depth -= 1;
        }
        if self.reachability == Reachability::Live {
            self.program.operations.push((operation, span));
        }
    }

    fn declare(&mut self, depth: usize, length: Option<usize>) -> Variable {
        self.program.variables.push(Declaration {
            depth,
            length,
            is_replaced: false,
            is_text: false,
        });
        Variable(self.program.variables.len() - 1)
    }

    /// Gives `warning`, once for its place, however often that is expanded.
    fn warn(&mut self, warning: Diagnostic) {
        let span = warning.labels[0].span;
        if self.reachability == Reachability::Live
            && self.warnings.len() < MAX_WARNINGS
            && self.warned.insert(span)
        {
            self.warnings.push(self.expansion.trace(warning));
        }
    }

    /// Refuses an operation that cannot but fail, if every run reaches it. Otherwise the run tells.
    fn foresee(&self, fault: Fault, span: Span, label: String) -> Expanded<()> {
        match self.depth {
            0 => self.refuse(Diagnostic::new(fault.cause()).at(span, label), ()),
            _ => Ok(()),
        }
    }

    /// Fails with `error` where it can be reached. Elsewhere `fallback` stands in.
    fn refuse<T>(&self, error: Diagnostic, fallback: T) -> Expanded<T> {
        match self.reachability {
            Reachability::Live => Err(error.into()),
            Reachability::Dead => Ok(fallback),
        }
    }
}

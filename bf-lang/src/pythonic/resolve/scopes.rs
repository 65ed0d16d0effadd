//! Finds what each scope defines, and then looks each mention up.

use std::collections::{HashMap, HashSet};

use bf_engine::diagnostic::Diagnostic;
use bf_engine::suggest;

use super::{Binding, Global, Intrinsic, Members, Names};
use crate::bfasm::{self, Symbol};
use crate::pythonic::foreign;
use crate::pythonic::tree::{
    Author, Callee, FunctionId, MAIN, Mention, Name, Program, Role, Usage, Words,
};

type Scope<'a> = HashMap<&'a str, Binding>;
type Resolved<T = ()> = Result<T, Diagnostic>;

pub const THIS: &str = "this";
/// The library's names for the registers that the checked instructions and those for limbs use.
const ALIASES: [(&str, Symbol); 3] = [
    ("__left", Symbol::E1),
    ("__right", Symbol::E2),
    ("__carry", Symbol::ET),
];

pub fn bind<'a>(program: &'a Program, members: Members<'a>) -> Resolved<Names<'a>> {
    let library = ALIASES.map(|(name, register)| (name, Binding::Register(register)));
    let mut resolver = Resolver {
        program,
        names: Names {
            bindings: Vec::new(),
            locals: vec![Vec::new(); program.functions.len()],
            globals: Vec::new(),
            library: library.into(),
            members,
        },
        labels: Scope::new(),
        globals: Scope::new(),
        locals: vec![Scope::new(); program.functions.len()],
    };
    resolver.define_labels()?;
    resolver.define_functions()?;
    resolver.define_variables()?;
    let called = program.calls.iter().filter_map(|call| match call.callee {
        Callee::Name(mention) => Some(mention.0),
        _ => None,
    });
    let called: HashSet<_> = called.collect();
    for (index, mention) in program.mentions.iter().enumerate() {
        let binding = resolver.look_up(mention)?;
        resolver.check_use(mention, binding, called.contains(&index))?;
        resolver.names.bindings.push(binding);
    }
    Ok(resolver.names)
}

struct Resolver<'a> {
    program: &'a Program,
    names: Names<'a>,
    /// The user's.
    labels: Scope<'a>,
    globals: Scope<'a>,
    /// For each function.
    locals: Vec<Scope<'a>>,
}

impl<'a> Resolver<'a> {
    fn author(&self, mention: &Mention) -> Author {
        self.program[mention.function].author
    }

    fn define_labels(&mut self) -> Resolved {
        for (index, label) in self.program.labels.iter().enumerate() {
            let scope = match label.author {
                Author::User => &mut self.labels,
                Author::Library => &mut self.names.library,
            };
            let Name { text, span } = &label.name;
            if let Some(Binding::Label(first)) = scope.insert(text, Binding::Label(index)) {
                let first = self.program.labels[first].name.span;
                return Err(bfasm::label_defined_twice(text, *span, first));
            }
        }
        Ok(())
    }

    fn define_functions(&mut self) -> Resolved {
        for (index, function) in self.program.functions.iter().enumerate() {
            let (id, Name { text, span }) = (FunctionId(index), &function.name);
            if let Role::Method(_) | Role::Constructor(_) = function.role {
                self.define_local(id, THIS);
            }
            for parameter in &function.signature.parameters {
                if self.locals[index].contains_key(&*parameter.text) {
                    return Err(not_a_variable(parameter));
                }
                match function.role {
                    // It only passes them on, and the defaults of the fields do not see them.
                    Role::Constructor(_) => self.names.locals[index].push(&parameter.text),
                    _ => self.define_local(id, &parameter.text),
                }
            }
            let scope = match (function.role, function.author) {
                (Role::Main | Role::Method(_), _) => continue,
                (_, Author::User) => &mut self.globals,
                (_, Author::Library) => &mut self.names.library,
            };
            if let Some(Binding::Function(first)) = scope.insert(text, Binding::Function(id)) {
                return Err(Diagnostic::new(format!("`{text}` is defined twice"))
                    .at(*span, "defined again here")
                    .at(self.program[first].name.span, "first defined here"));
            }
        }
        Ok(())
    }

    fn define_variables(&mut self) -> Resolved {
        let mut declared = HashSet::new();
        for (index, function) in self.program.functions.iter().enumerate() {
            for Name { text, span } in &function.globals {
                if self.locals[index].contains_key(&**text) {
                    let cause = format!("`{text}` cannot be both a parameter and a global");
                    return Err(Diagnostic::new(cause)
                        .at(*span, "")
                        .help("rename the parameter"));
                }
                declared.insert((FunctionId(index), &**text));
            }
        }
        let mut read = HashSet::new();
        for mention in &self.program.mentions {
            let name = &*mention.name.text;
            if (mention.function, mention.usage, mention.outer_loop) == (MAIN, Usage::Read, None) {
                read.insert(name);
            }
            if matches!(mention.usage, Usage::Read | Usage::Operand { .. })
                || self.in_machine(mention).is_some()
            {
                continue;
            }
            if mention.function == MAIN || declared.contains(&(mention.function, name)) {
                self.define_global(name, read.contains(name));
            } else if !self.locals[mention.function.0].contains_key(name) {
                self.define_local(mention.function, name);
            }
        }
        Ok(())
    }

    fn define_local(&mut self, function: FunctionId, name: &'a str) {
        let locals = &mut self.names.locals[function.0];
        self.locals[function.0].insert(name, Binding::Local(locals.len()));
        locals.push(name);
    }

    fn define_global(&mut self, name: &'a str, is_read_first: bool) {
        let function = match self.global(name) {
            Some(Binding::Global(_)) => return,
            Some(Binding::Function(function)) => Some(function),
            _ => None,
        };
        (self.globals).insert(name, Binding::Global(self.names.globals.len()));
        let first = function.filter(|&it| is_read_first || self.program[it].author == Author::User);
        self.names.globals.push(Global {
            name,
            first,
            function,
        });
    }

    /// The label or the register that `mention` names, if any.
    fn in_machine(&self, mention: &Mention) -> Option<Binding> {
        let name = &*mention.name.text;
        if self.author(mention) == Author::Library {
            return (self.names.in_library(name)).filter(|it| !matches!(it, Binding::Function(_)));
        }
        let is_local = || self.locals[mention.function.0].contains_key(name);
        let register = Symbol::register(name).filter(|_| !is_local());
        let label = self.labels.get(name).copied();
        (label.or(register.map(Binding::Register))).filter(|_| mention.sees_machine)
    }

    /// The user's own, or else what the user sees of the library.
    fn global(&self, name: &str) -> Option<Binding> {
        let public = || self.in_library(name).filter(|_| !name.starts_with("__"));
        self.globals.get(name).copied().or_else(public)
    }

    fn in_library(&self, name: &str) -> Option<Binding> {
        (self.names.in_library(name)).or_else(|| Intrinsic::named(name).map(Binding::Intrinsic))
    }

    fn look_up(&self, mention: &Mention) -> Resolved<Binding> {
        let name = &*mention.name.text;
        let local = self.locals[mention.function.0].get(name).copied();
        let found = (self.in_machine(mention).or(local)).or_else(|| match self.author(mention) {
            Author::User => self.global(name),
            Author::Library => self.in_library(name),
        });
        found.ok_or_else(|| self.unknown(mention))
    }

    fn check_use(&self, mention: &Mention, binding: Binding, is_called: bool) -> Resolved {
        let (Name { text, span }, usage) = (&mention.name, mention.usage);
        let writes = !matches!(usage, Usage::Read | Usage::Operand { writes: false });
        let role = self.program[mention.function].role;
        let has_this = matches!(role, Role::Method(_) | Role::Constructor(_));
        let cause = match binding {
            _ if self.author(mention) == Author::Library => return Ok(()),
            Binding::Local(0) if writes && has_this => return Err(not_a_variable(&mention.name)),
            Binding::Function(_) if writes => return Err(not_a_variable(&mention.name)),
            Binding::Label(at) if matches!(self.program.labels[at].words, Words::Zeros(_)) => {
                let reserved = self.program.labels[at].name.span;
                return Err(bfasm::reservation_used(text, *span, reserved));
            }
            Binding::Intrinsic(_) if !is_called => format!("`{text}` is not a value"),
            Binding::Register(it) if it.is_scratch() && !matches!(usage, Usage::Operand { .. }) => {
                format!("the register `{text}` is the compiler's")
            }
            _ => return Ok(()),
        };
        let help = foreign::name(text).unwrap_or("use another name");
        Err(Diagnostic::new(cause).at(*span, "").help(help))
    }

    fn unknown(&self, mention: &Mention) -> Diagnostic {
        let Name { text, span } = &mention.name;
        let locals = &self.locals[mention.function.0];
        let scopes = [locals, &self.globals, &self.labels, &self.names.library];
        let mut known: Vec<_> = scopes.into_iter().flat_map(Scope::keys).copied().collect();
        known.retain(|name| !name.starts_with("__"));
        known.sort_unstable();
        let help = match foreign::name(text) {
            Some(advice) => advice.to_owned(),
            None if self.labels.contains_key(&**text) || Symbol::register(text).is_some() => {
                foreign::MACHINE.to_owned()
            }
            None => match suggest::nearest(text, known) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("assign it first, as in `{text} = 0`"),
            },
        };
        Diagnostic::new(format!("unknown name `{text}`"))
            .at(*span, "")
            .help(help)
    }
}

fn not_a_variable(Name { text, span }: &Name) -> Diagnostic {
    Diagnostic::new(format!("`{text}` is not a variable"))
        .at(*span, "")
        .help("use another name")
}

//! Finds what each scope defines, and then looks each mention up.

use std::collections::{HashMap, HashSet};

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;
use bf_engine::suggest;

use super::{Binding, Global, Intrinsic, Members, Names};
use crate::bfasm::{self, Symbol};
use crate::pythonic::foreign;
use crate::pythonic::tree::{
    Author, Callee, FunctionId, MAIN, Mention, MentionId, Name, Program, Role, Usage, Words,
};

type Scope<'a> = HashMap<&'a str, Binding>;
type Resolved<T = ()> = Result<T, Diagnostic>;

const THIS: &str = "this";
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
        let binding = resolver
            .look_up(mention)
            .ok_or_else(|| resolver.unknown(mention))?;
        resolver.check_use(mention, binding, called.contains(&index))?;
        resolver.names.bindings.push(binding);
    }
    resolver.check_missing_globals()?;
    Ok(resolver.names)
}

struct Resolver<'a> {
    program: &'a Program,
    names: Names<'a>,
    /// The user's.
    labels: Scope<'a>,
    globals: Scope<'a>,
    /// For each function. A name after `global` is there too.
    locals: Vec<Scope<'a>>,
}

impl<'a> Resolver<'a> {
    fn author(&self, mention: &Mention) -> Author {
        self.program.functions[mention.function.0].author
    }

    fn define_labels(&mut self) -> Resolved {
        for (index, label) in self.program.labels.iter().enumerate() {
            let scope = match label.author {
                Author::User => &mut self.labels,
                Author::Library => &mut self.names.library,
            };
            if let Some(Binding::Label(first)) =
                scope.insert(&label.name.text, Binding::Label(index))
            {
                let first = self.program.labels[first].name.span;
                return Err(bfasm::label_defined_twice(
                    &label.name.text,
                    label.name.span,
                    first,
                ));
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
                    .at(
                        self.program.functions[first.0].name.span,
                        "first defined here",
                    ));
            }
        }
        Ok(())
    }

    fn define_variables(&mut self) -> Resolved {
        let mut declared = HashSet::new();
        for (function, locals) in self.program.functions.iter().zip(&self.locals) {
            if let Some(name) = function
                .globals
                .iter()
                .find(|it| locals.contains_key(&*it.text))
            {
                let cause = format!("`{}` cannot be both a parameter and a global", name.text);
                return Err(Diagnostic::new(cause)
                    .at(name.span, "")
                    .help("rename the parameter"));
            }
        }
        for (index, function) in self.program.functions.iter().enumerate() {
            declared.extend(
                function
                    .globals
                    .iter()
                    .map(|name| (FunctionId(index), &*name.text)),
            );
        }
        for mention in &self.program.mentions {
            let name = &*mention.name.text;
            if matches!(mention.usage, Usage::Read | Usage::Operand { .. })
                || self.in_machine(mention).is_some()
            {
                continue;
            }
            if mention.function == MAIN || declared.contains(&(mention.function, name)) {
                self.define_global(name);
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

    fn define_global(&mut self, name: &'a str) {
        let function = match self
            .globals
            .get(name)
            .copied()
            .or_else(|| self.public(name))
        {
            Some(Binding::Global(_)) => return,
            Some(Binding::Function(function)) => Some(function),
            _ => None,
        };
        self.globals
            .insert(name, Binding::Global(self.names.globals.len()));
        self.names.globals.push(Global { name, function });
    }

    /// The label or the register that `mention` names, if any.
    fn in_machine(&self, mention: &Mention) -> Option<Binding> {
        let name = &*mention.name.text;
        if self.author(mention) == Author::Library {
            return self
                .names
                .in_library(name)
                .filter(|it| !matches!(it, Binding::Function(_)));
        }
        let is_local = self.locals[mention.function.0].contains_key(name);
        let register = || {
            Symbol::register(name)
                .filter(|_| !is_local)
                .map(Binding::Register)
        };
        (self.labels.get(name).copied().or_else(register)).filter(|_| mention.sees_machine)
    }

    /// What the user sees of the library.
    fn public(&self, name: &str) -> Option<Binding> {
        self.in_library(name).filter(|_| !name.starts_with("__"))
    }

    fn in_library(&self, name: &str) -> Option<Binding> {
        self.names
            .in_library(name)
            .or_else(|| Intrinsic::named(name).map(Binding::Intrinsic))
    }

    fn look_up(&self, mention: &Mention) -> Option<Binding> {
        let name = &*mention.name.text;
        let local = || self.locals[mention.function.0].get(name).copied();
        self.in_machine(mention)
            .or_else(local)
            .or_else(|| match self.author(mention) {
                Author::User => self
                    .globals
                    .get(name)
                    .copied()
                    .or_else(|| self.public(name)),
                Author::Library => self.in_library(name),
            })
    }

    fn check_use(&self, mention: &Mention, binding: Binding, is_called: bool) -> Resolved {
        let Name { text, span } = &mention.name;
        let is_operand = matches!(mention.usage, Usage::Operand { .. });
        let writes = !matches!(
            mention.usage,
            Usage::Read | Usage::Operand { writes: false }
        );
        let has_this = matches!(
            self.program.functions[mention.function.0].role,
            Role::Method(_) | Role::Constructor(_)
        );
        match binding {
            _ if self.author(mention) == Author::Library => Ok(()),
            Binding::Local(0) if writes && has_this => Err(not_a_variable(&mention.name)),
            Binding::Function(_) if writes => Err(not_a_variable(&mention.name)),
            Binding::Intrinsic(_) if !is_called => {
                Err(Diagnostic::new(format!("`{text}` is not a value"))
                    .at(*span, "")
                    .help(foreign::name(text).unwrap_or_default()))
            }
            Binding::Register(Symbol::E0 | Symbol::E1 | Symbol::E2 | Symbol::ET) if !is_operand => {
                Err(
                    Diagnostic::new(format!("the register `{text}` is the compiler's"))
                        .at(*span, "")
                        .help("use another name"),
                )
            }
            Binding::Label(label) => match &self.program.labels[label] {
                label if matches!(label.words, Words::Zeros(_)) => {
                    Err(bfasm::reservation_used(text, *span, label.name.span))
                }
                _ => Ok(()),
            },
            _ => Ok(()),
        }
    }

    /// Fails where Python would: at a local that hides a global, and is read before it can have a value.
    fn check_missing_globals(&self) -> Resolved {
        let hiding = (self.program.mentions.iter().enumerate()).filter(|&(index, mention)| {
            let function = &self.program.functions[mention.function.0];
            matches!(self.names.of(MentionId(index)), Binding::Local(_))
                && matches!(
                    self.globals.get(&*mention.name.text),
                    Some(Binding::Global(_))
                )
                && function.author == Author::User
                && mention.name.text != THIS
                && (function.signature.parameters.iter()).all(|it| it.text != mention.name.text)
        });
        let (mut reads, mut assignments) = (Vec::new(), HashMap::<_, Vec<(Span, _)>>::new());
        for (_, mention) in hiding {
            let span = match mention.usage {
                Usage::Assigned(span) => span,
                Usage::Operand { writes: true } => mention.name.span,
                _ => {
                    reads.push(mention);
                    continue;
                }
            };
            (assignments
                .entry((mention.function, &mention.name.text))
                .or_default())
            .push((span, mention.outer_loop));
        }
        for Mention {
            name,
            function,
            outer_loop,
            ..
        } in reads
        {
            let comes_first = |&(span, its_loop): &(Span, Option<u32>)| {
                span.end <= name.span.start
                    || span.start > name.span.start && its_loop.is_some() && its_loop == *outer_loop
            };
            if !assignments
                .get(&(*function, &name.text))
                .is_some_and(|all| all.iter().any(comes_first))
            {
                let text = &name.text;
                return Err(Diagnostic::new(format!(
                    "this reads a local `{text}`, not the global"
                ))
                .at(name.span, "the function assigns that name, but has not yet")
                .help(format!(
                    "write `global {text}` in the function, or first give the local a value"
                )));
            }
        }
        Ok(())
    }

    fn unknown(&self, mention: &Mention) -> Diagnostic {
        let Name { text, span } = &mention.name;
        let scopes = [
            &self.locals[mention.function.0],
            &self.globals,
            &self.labels,
            &self.names.library,
        ];
        let known = scopes.into_iter().flat_map(Scope::keys).copied();
        let mut known: Vec<_> = known.filter(|name| !name.starts_with("__")).collect();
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

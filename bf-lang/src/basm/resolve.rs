//! Replaces aliases by their values and meta-instructions by their bodies, in the order of the text.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::number::amount;
use bf_engine::source::Span;
use bf_engine::suggest::nearest;

use super::aliases::{AliasId, Definition};
use super::ast::{Argument, File, Form, Instruction, Item, Name, Operator, Scope, Sort, Term};
use super::bindings::{Binding, Bindings, Evaluated};
use super::builtin::{ALIAS, BUILTINS, Builtin};
use super::resolved::{Action, Program, Step, Value};
use crate::expansion::{Call, Expanded, Expansion};
use crate::syntax::Tokens;

pub fn program<'a>(
    source: &'a str,
    file: &'a File<'a>,
    expansion: Expansion<'a>,
) -> Result<Program<'a>, Diagnostic> {
    let mut resolver = Resolver {
        source,
        file,
        meanings: meanings(file)?,
        bindings: Bindings::new(file.names.len()),
        expansion,
        scopes: Vec::new(),
    };
    match resolver.entry() {
        Ok(entry) => Ok(Program {
            scopes: resolver.scopes,
            entry,
            last_alias: resolver.bindings.newest(),
            aliases: resolver.bindings.aliases,
        }),
        Err(error) => Err(resolver.expansion.trace(*error)),
    }
}

/// What a name means at the start of an instruction.
#[derive(Clone, Copy, Debug)]
enum Meaning {
    Alias,
    Builtin(Builtin, &'static [Sort]),
    Meta(usize),
}

fn meanings(file: &File) -> Result<Vec<Option<Meaning>>, Diagnostic> {
    let built_in = |&name: &&str| match BUILTINS.iter().find(|builtin| builtin.0 == name) {
        Some(&(_, builtin, sorts)) => Some(Meaning::Builtin(builtin, sorts)),
        None => (name == ALIAS).then_some(Meaning::Alias),
    };
    let mut meanings: Vec<_> = file.names.iter().map(built_in).collect();
    for (index, meta) in file.metas.iter().enumerate() {
        let name = file.names[meta.name.id];
        match meanings[meta.name.id].replace(Meaning::Meta(index)) {
            None => {}
            Some(Meaning::Meta(first)) => {
                return Err(Diagnostic::new(format!("`{name}` is defined twice"))
                    .at(meta.name.span, "")
                    .at(file.metas[first].name.span, "first defined here"));
            }
            Some(_) => {
                return Err(
                    Diagnostic::new(format!("`{name}` is a built-in instruction"))
                        .at(meta.name.span, "")
                        .help("give the meta-instruction another name"),
                );
            }
        }
    }
    Ok(meanings)
}

struct Resolver<'a> {
    source: &'a str,
    file: &'a File<'a>,
    meanings: Vec<Option<Meaning>>,
    bindings: Bindings<'a>,
    expansion: Expansion<'a>,
    scopes: Vec<Vec<Step<'a>>>,
}

impl<'a> Resolver<'a> {
    fn entry(&mut self) -> Expanded<Vec<Step<'a>>> {
        let mut steps = Vec::new();
        if let Some(setup) = &self.file.setup {
            self.items(setup, &mut steps)?;
        }
        self.bindings.open_frame();
        self.items(&self.file.main, &mut steps)?;
        Ok(steps)
    }

    /// Resolves `scope` onto the end of `steps`. It opens no level of aliases.
    fn items(&mut self, scope: &'a Scope, steps: &mut Vec<Step<'a>>) -> Expanded<()> {
        self.expansion.descend(scope.span)?;
        for item in &scope.items {
            match item {
                Item::Instruction(instruction) => steps.extend(self.instruction(instruction)?),
                Item::Bare(inner) => {
                    let level = self.bindings.open_scope();
                    self.items(inner, steps)?;
                    self.bindings.close(level);
                }
            }
        }
        self.expansion.ascend();
        Ok(())
    }

    /// Resolves `scope`, and returns where it is stored.
    fn store(&mut self, scope: &'a Scope) -> Expanded<usize> {
        let mut steps = Vec::new();
        self.items(scope, &mut steps)?;
        self.scopes.push(steps);
        Ok(self.scopes.len() - 1)
    }

    fn instruction(&mut self, call: &'a Instruction) -> Expanded<Option<Step<'a>>> {
        self.expansion.charge(1, call.span)?;
        let newest_alias = self.bindings.newest();
        let action = match self.meanings[call.name.id] {
            Some(Meaning::Alias) => return self.alias(call).map(|()| None),
            Some(Meaning::Builtin(builtin, sorts)) => self.builtin(call, builtin, sorts)?,
            Some(Meaning::Meta(index)) => self.expand(call, index)?,
            None => return Err(self.unknown_instruction(call.name).into()),
        };
        Ok(Some(Step {
            action,
            span: call.span,
            newest_alias,
        }))
    }

    fn builtin(
        &mut self,
        call: &'a Instruction,
        builtin: Builtin,
        sorts: &[Sort],
    ) -> Expanded<Action<'a>> {
        let mut values = Vec::with_capacity(sorts.len());
        for Evaluated { value, sources } in
            self.arguments(call, sorts.len(), |index| sorts[index])?
        {
            if let Value::Number(number) = value {
                let role = builtin.role(values.len());
                self.bindings.aliases.note_use(number, &sources, role);
            }
            values.push(value);
        }
        Ok(Action::Builtin(builtin, values))
    }

    fn alias(&mut self, call: &'a Instruction) -> Expanded<()> {
        self.check_count(call, 2)?;
        let (target, argument) = (&call.arguments[0], &call.arguments[1]);
        let Some(name) = target.lone_name() else {
            return Err(
                Diagnostic::new("the first argument of `ALIS` must be a name")
                    .at(target.span, "this is not a lone name")
                    .into(),
            );
        };
        if argument.sort() == Sort::Text {
            return Err(Diagnostic::new("a string cannot have an alias")
                .at(argument.span, "")
                .help("give an alias to a scope that uses the string")
                .into());
        }
        let value = self.value(argument)?;
        self.bindings.bind(name.id, value, Definition::Instruction);
        Ok(())
    }

    fn expand(&mut self, call: &'a Instruction, callee: usize) -> Expanded<Action<'a>> {
        let meta = &self.file.metas[callee];
        let (name, span) = (self.file.names[call.name.id], call.name.span);
        if self.bindings.in_setup() {
            return Err(Diagnostic::new("`setup` cannot use a meta-instruction")
                .at(span, "")
                .help("move the call to `main`")
                .into());
        }
        if self.expansion.is_active(callee) {
            return Err(Diagnostic::new(format!("`{name}` is recursive"))
                .at(span, "its expansion would never end")
                .help("repeat code with `WHNE`")
                .into());
        }
        let parameters = &meta.parameters;
        let values = self.arguments(call, parameters.len(), |index| parameters[index].0)?;
        let level = self.bindings.open_frame();
        for ((_, parameter), value) in parameters.iter().zip(values) {
            self.bindings
                .bind(parameter.id, value, Definition::Parameter);
        }
        let call = Call { callee, name, span };
        self.expansion.enter(call)?;
        let body = self.store(&meta.body)?;
        self.expansion.leave();
        self.bindings.close(level);
        Ok(Action::Meta(call, body))
    }

    fn arguments(
        &mut self,
        call: &'a Instruction,
        count: usize,
        sort_of: impl Fn(usize) -> Sort,
    ) -> Expanded<Vec<Evaluated<'a>>> {
        self.check_count(call, count)?;
        let mut values = Vec::with_capacity(count);
        for argument in &call.arguments {
            let (wanted, found) = (sort_of(values.len()), argument.sort());
            if wanted != found {
                let cause = format!("expected a {}, found a {}", wanted.noun(), found.noun());
                let name = self.file.names[call.name.id];
                let label = format!("argument {} of `{name}`", values.len() + 1);
                return Err(Diagnostic::new(cause).at(argument.span, label).into());
            }
            values.push(self.value(argument)?);
        }
        Ok(values)
    }

    fn check_count(&self, call: &Instruction, wanted: usize) -> Expanded<()> {
        let found = call.arguments.len();
        if found == wanted {
            return Ok(());
        }
        if let Some(extra) = call.arguments.get(wanted) {
            let last = call.arguments[..wanted].last();
            let end = last.map_or(call.name.span, |argument| argument.span);
            if self.starts_an_item(extra, end) {
                return Err(Tokens::missing_semicolon(end).into());
            }
        }
        let name = self.file.names[call.name.id];
        let cause = format!("`{name}` takes {}", amount(wanted as u64, "argument"));
        let error = Diagnostic::new(cause).at(call.span, format!("this call has {found}"));
        let subtracts = |argument: &Argument| self.source[argument.span.range()].contains(" -");
        let mut numbers = call.arguments.iter().filter(|a| a.sort() == Sort::Number);
        Err(Box::new(match found < wanted && numbers.any(subtracts) {
            true => error.note("`a -b` is one argument, since no number is negative"),
            false => error,
        }))
    }

    /// Whether a surplus argument, which follows `previous`, looks like the start of the next item.
    fn starts_an_item(&self, argument: &Argument, previous: Span) -> bool {
        let gap = &self.source[previous.end as usize..argument.span.start as usize];
        match &argument.form {
            Form::Expression(Term::Alias(name), _) => self.meanings[name.id].is_some(),
            Form::Scope(_) => gap.contains('\n'),
            _ => false,
        }
    }

    fn value(&mut self, argument: &'a Argument) -> Expanded<Evaluated<'a>> {
        let mut sources = Vec::new();
        let value = match &argument.form {
            Form::Text(text) => Value::Text(text),
            Form::Scope(scope) => Value::Scope(self.store(scope)?),
            Form::ScopeAlias(name) => {
                self.expansion.charge(1, argument.span)?;
                let binding = self.bindings.get(name.id, Sort::Scope);
                binding
                    .ok_or_else(|| self.unknown_alias(*name, Sort::Scope))?
                    .value
            }
            Form::Expression(first, rest) => {
                self.expansion.charge(1 + rest.len(), argument.span)?;
                Value::Number(self.evaluate(*first, rest, &mut sources)?)
            }
        };
        Ok(Evaluated { value, sources })
    }

    /// The value of an expression. The aliases in it are added to `sources`.
    fn evaluate(
        &self,
        first: Term,
        rest: &[(Operator, Term)],
        sources: &mut Vec<AliasId>,
    ) -> Expanded<u32> {
        let mut total = self.term(first, sources)?;
        for &(operator, term) in rest {
            let operand = self.term(term, sources)?;
            total = match operator {
                Operator::Add => total.wrapping_add(operand),
                Operator::Subtract => total.wrapping_sub(operand),
                Operator::Multiply => total.wrapping_mul(operand),
                Operator::Divide => total.checked_div(operand).ok_or_else(|| {
                    Diagnostic::new("division by zero").at(term.span(), "this is 0")
                })?,
            };
        }
        Ok(total)
    }

    fn term(&self, term: Term, sources: &mut Vec<AliasId>) -> Expanded<u32> {
        match term {
            Term::Literal(value, _) => Ok(value),
            Term::Alias(name) => match self.bindings.get(name.id, Sort::Number) {
                Some(Binding {
                    value: Value::Number(value),
                    alias,
                    ..
                }) => {
                    sources.extend(alias);
                    Ok(value)
                }
                _ => Err(self.unknown_alias(name, Sort::Number).into()),
            },
        }
    }

    fn unknown_instruction(&self, name: Name) -> Diagnostic {
        let (names, word) = (&self.file.names, self.file.names[name.id]);
        let builtins = BUILTINS.iter().map(|builtin| builtin.0).chain([ALIAS]);
        let metas = self.file.metas.iter().map(|meta| names[meta.name.id]);
        let help = match nearest(word, builtins.chain(metas)) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("basm has no library: define it with `[@{word} …] [ … ]`"),
        };
        Diagnostic::new(format!("unknown instruction `{word}`"))
            .at(name.span, "")
            .help(help)
    }

    fn unknown_alias(&self, name: Name, sort: Sort) -> Diagnostic {
        let (names, word) = (&self.file.names, self.file.names[name.id]);
        let is_bound = |id, sort| self.bindings.get(id, sort).is_some();
        let bound = (0..names.len()).filter(|&id| is_bound(id, sort));
        let help = if sort == Sort::Number && is_bound(name.id, Sort::Scope) {
            format!("`{word}` names a scope, which is written `[{word}]`")
        } else if sort == Sort::Scope && is_bound(name.id, Sort::Number) {
            format!("`{word}` names a number, which takes no brackets")
        } else if sort == Sort::Scope && self.meanings[name.id].is_some() {
            format!("a scope that holds this instruction is written `[{word};]`")
        } else if let Some(near) = nearest(word, bound.map(|id| names[id])) {
            format!("did you mean `{near}`?")
        } else {
            "define it with `ALIS`; a meta-instruction sees no alias of its caller".to_owned()
        };
        Diagnostic::new(format!("unknown {} alias `{word}`", sort.noun()))
            .at(name.span, "")
            .help(help)
    }
}

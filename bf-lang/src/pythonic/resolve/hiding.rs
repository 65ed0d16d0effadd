//! Finds the locals that were meant to be something else, where Python would fail.

use std::collections::{HashMap, HashSet};

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::scopes::THIS;
use super::{Binding, Names};
use crate::pythonic::tree::{Author, Name, Program, Role, Usage};

/// Fails at a method's local that has the name of a field, and is never read.
pub fn check_fields(program: &Program, names: &Names) -> Result<(), Diagnostic> {
    let reads = (program.mentions.iter())
        .filter(|it| matches!(it.usage, Usage::Read | Usage::Operand { .. }));
    let read: HashSet<_> = reads.map(|it| (it.function, &it.name.text)).collect();
    for (mention, binding) in program.mentions.iter().zip(&names.bindings) {
        let (function, Name { text, span }) = (&program[mention.function], &mention.name);
        if let (Role::Method(class), Binding::Local(_)) = (function.role, binding)
            && !read.contains(&(mention.function, text))
            && program[class].fields.iter().any(|it| it.0.text == *text)
        {
            let error = Diagnostic::new(format!("this assigns a local `{text}`, not the field"));
            return Err(error.at(*span, "").help(format!("write `this.{text}`")));
        }
    }
    Ok(())
}

/// Fails at a local that hides a global, and is read before it can have a value.
pub fn check_globals(program: &Program, names: &Names) -> Result<(), Diagnostic> {
    let globals: HashSet<_> = names.globals.iter().map(|global| global.name).collect();
    let (mut reads, mut stores) = (Vec::new(), HashMap::<_, Vec<_>>::new());
    for (mention, binding) in program.mentions.iter().zip(&names.bindings) {
        let (function, name) = (&program[mention.function], &*mention.name.text);
        let Binding::Local(index) = *binding else {
            continue;
        };
        let has_this = names.locals[mention.function.0][0] == THIS;
        let is_passed = index < function.signature.parameters.len() + usize::from(has_this);
        if is_passed || function.author == Author::Library || !globals.contains(name) {
            continue;
        }
        let stores = stores.entry((mention.function, index)).or_default();
        match mention.usage {
            Usage::Assigned(whole) => stores.push((whole, mention.outer_loop)),
            Usage::Operand { writes: true } => stores.push((mention.name.span, mention.outer_loop)),
            _ => reads.push((mention, index)),
        }
    }
    for (read, index) in reads {
        let Name { text, span } = &read.name;
        let may_come_first = |&(store, its_loop): &(Span, Option<u32>)| {
            let shares_a_loop = its_loop.is_some() && its_loop == read.outer_loop;
            store.end <= span.start || store.start > span.start && shares_a_loop
        };
        if !stores[&(read.function, index)].iter().any(may_come_first) {
            let cause = format!("this reads a local `{text}`, not the global");
            let help = format!("write `global {text}` in the function, or first set the local");
            let error = Diagnostic::new(cause).at(*span, "nothing has assigned it yet");
            return Err(error.help(help));
        }
    }
    Ok(())
}

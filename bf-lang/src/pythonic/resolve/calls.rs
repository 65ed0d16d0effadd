//! Checks the user's calls against what they call, where that is known.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::number::amount;

use super::{Binding, Intrinsic, Names};
use crate::pythonic::tree::{Author, CallSite, Callee, Function, NEW, Name, Program, Role};

pub fn check(program: &Program, names: &Names) -> Result<(), Diagnostic> {
    for call in &program.calls {
        let binding = match call.callee {
            Callee::Name(mention) => Some(names.of(mention)),
            Callee::Attribute(_) | Callee::Other => None,
        };
        let known = match binding {
            Some(Binding::Function(function)) => Some(&program[function]),
            _ => None,
        };
        if let Some(keyword) = &call.keyword {
            check_keyword(program, call, known, keyword)?;
        }
        let usage = match binding {
            Some(Binding::Intrinsic(Intrinsic::Assert)) if !(1..=2).contains(&call.count) => {
                "`assert` takes a condition, and perhaps a message"
            }
            Some(Binding::Intrinsic(Intrinsic::Panic)) if call.count > 1 => {
                "`panic` takes one message"
            }
            _ => match known {
                Some(function) if !function.signature.takes(call.count) => {
                    return Err(wrong_count(function, call));
                }
                _ => continue,
            },
        };
        return Err(Diagnostic::new(usage).at(call.span, ""));
    }
    Ok(())
}

/// Fails if `keyword = value` may have been meant for a parameter.
fn check_keyword(
    program: &Program,
    call: &CallSite,
    known: Option<&Function>,
    keyword: &Name,
) -> Result<(), Diagnostic> {
    let is_for_print = |function: &Function| {
        function.name.text.starts_with("print") && matches!(&*keyword.text, "end" | "sep")
    };
    let has_it = |function: &Function| {
        function
            .signature
            .parameters
            .iter()
            .any(|it| it.text == keyword.text)
    };
    let may_be_called = |function: &&Function| match &call.callee {
        Callee::Attribute(name) => function.name.text == *name,
        _ => function.author == Author::User,
    };
    let help = match known {
        Some(function) if is_for_print(function) => {
            "`print` ends no line, and a call with one argument adds no space"
        }
        _ if call.count > 1
            || known.map_or_else(
                || program.functions.iter().filter(may_be_called).any(has_it),
                has_it,
            ) =>
        {
            "give the values in order. To assign in an argument, put that in parentheses"
        }
        _ => return Ok(()),
    };
    Err(Diagnostic::new("there are no keyword arguments")
        .at(keyword.span, "")
        .help(help))
}

fn wrong_count(function: &Function, call: &CallSite) -> Diagnostic {
    let (least, most) = (
        function.signature.required(),
        function.signature.parameters.len(),
    );
    let from = if least < most {
        format!("{least} to ")
    } else {
        String::new()
    };
    let wanted = amount(most as u64, "argument");
    let mut error = Diagnostic::new(format!("`{}` takes {from}{wanted}", function.name.text))
        .at(call.span, format!("this call has {}", call.count));
    if function.author == Author::User {
        error = error.at(function.name.span, "defined here");
    }
    match function.role {
        Role::Constructor(_) if most == 0 => error.help(format!(
            "arguments do not go to the fields: add a method `{NEW}` that takes them and assigns each"
        )),
        _ => error,
    }
}

//! The optimized IR as source code: stand-alone Rust and C, and the body of `bf_compile!`.
//!
//! All three print one plan: functions of bounded size and depth, which see the tape through
//! a window of cells that is checked once after each move.

mod c;
mod listing;
mod outline;
mod plan;
mod rust;
mod statement;
mod template;
mod temps;
mod text;
mod window;

use crate::Rules;
use crate::optimize::passes;
use crate::program::code::{Code, Command};
use crate::program::limits::Limits;
use crate::text::diagnostic::Diagnostic;
use crate::text::number::grouped;
use plan::Plan;

/// How deep loops may nest. Deep loops become nested calls, which use the caller's stack.
pub const MAX_NESTING: usize = 4096;

/// A program and its options, ready to be printed in each form.
#[derive(Clone, Copy)]
#[allow(
    missing_docs,
    reason = "each is the program or the option of that name"
)]
pub struct Emitter<'a> {
    pub code: &'a Code,
    /// Where the code came from, for the line of a fault.
    pub sources: &'a crate::text::source::Sources,
    pub rules: Rules,
    pub limits: Limits,
    pub faults: crate::program::options::Faults,
}

impl Emitter<'_> {
    /// See [`rust()`].
    pub fn rust(self) -> Result<String, Diagnostic> {
        rust(self.code, self.rules, self.limits)
    }

    /// See [`c()`].
    pub fn c(self) -> Result<String, Diagnostic> {
        c(self.code, self.rules, self.limits)
    }

    /// See [`module`].
    pub fn module(self) -> Result<String, Diagnostic> {
        module(self.code, self.rules, self.limits)
    }
}

/// A whole Rust program, from standard input to standard output.
pub fn rust(code: &Code, rules: Rules, limits: Limits) -> Result<String, Diagnostic> {
    Ok(rust::program(&plan(code, rules, limits)?))
}

/// A whole C99 program, from standard input to standard output.
pub fn c(code: &Code, rules: Rules, limits: Limits) -> Result<String, Diagnostic> {
    Ok(c::program(&plan(code, rules, limits)?))
}

/// The items of a Rust module that defines `PROGRAM`, given `bf_runtime::__private` as `runtime`.
pub fn module(code: &Code, rules: Rules, limits: Limits) -> Result<String, Diagnostic> {
    Ok(rust::module(&plan(code, rules, limits)?))
}

fn plan(code: &Code, rules: Rules, limits: Limits) -> Result<Plan, Diagnostic> {
    check_nesting(code)?;
    let nodes = passes::optimize(code, rules);
    Ok(Plan::new(nodes.iter().map(|node| node.op), rules, limits))
}

fn check_nesting(code: &Code) -> Result<(), Diagnostic> {
    let mut depth = 0;
    for (at, command) in code.commands().iter().enumerate() {
        match command {
            Command::Open if depth == MAX_NESTING => {
                let most = grouped(MAX_NESTING as u64);
                return Err(Diagnostic::new("loops nest too deeply for Rust or C code")
                    .at(
                        code.spans()[at],
                        format!("this loop is inside {most} others"),
                    )
                    .help("`bf!`, `brainfold run`, and `bf_rules!` on text take any depth"));
            }
            Command::Open => depth += 1,
            Command::Close => depth -= 1,
            _ => {}
        }
    }
    Ok(())
}

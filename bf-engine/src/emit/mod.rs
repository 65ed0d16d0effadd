//! The optimized IR as source code: stand-alone Rust and C, and the body of `bf_compile!`.
//!
//! All three print one translation. The start of the program is run here, and leaves only its
//! output and its tape. `branches` and `round_trips` take moves and turns out of the rest.
//! That becomes functions of bounded size and depth, which see the tape through a window of cells
//! that is checked once after each move. In a large program only the inner loops do, and the code
//! around them becomes bytecode.

mod branches;
mod budget;
mod bytecode;
#[cfg(feature = "cli")]
mod c;
mod faults;
mod item;
mod listing;
mod native;
mod outline;
mod prefix;
mod round_trips;
mod rust;
mod statement;
#[cfg(feature = "cli")]
mod template;
mod temps;
mod text;
mod translation;
mod travel;
mod window;

use crate::Rules;
use crate::optimize::passes;
use crate::program::code::{Code, Command};
use crate::program::limits::Limits;
use crate::program::options::Faults;
use crate::text::diagnostic::Diagnostic;
use crate::text::number::grouped;
use crate::text::source::Sources;
pub use budget::Budget;
use faults::FaultTable;
use prefix::Prefix;
use translation::Translation;

/// How deep loops may nest.
pub const MAX_NESTING: usize = 4096;

/// What a program is printed as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A whole Rust program, from standard input to standard output.
    #[cfg(feature = "cli")]
    Rust,
    /// A whole C99 program, from standard input to standard output.
    #[cfg(feature = "cli")]
    C,
    /// The items of a Rust module that defines `PROGRAM`, given `bf_runtime::__private` as
    /// `runtime`.
    Module,
}

/// A program and its options, ready to be printed in each form.
#[derive(Clone, Copy)]
#[allow(
    missing_docs,
    reason = "each is the program or the option of that name"
)]
pub struct Emitter<'a> {
    pub code: &'a Code,
    /// Where the code came from, for the line of a fault.
    pub sources: &'a Sources,
    pub rules: Rules,
    pub limits: Limits,
    pub faults: Faults,
}

impl Emitter<'_> {
    /// The program as [`Form::Rust`].
    #[cfg(feature = "cli")]
    pub fn rust(self) -> Result<String, Diagnostic> {
        self.emit(Form::Rust, Budget::DEFAULT)
    }

    /// The program as [`Form::C`].
    #[cfg(feature = "cli")]
    pub fn c(self) -> Result<String, Diagnostic> {
        self.emit(Form::C, Budget::DEFAULT)
    }

    /// The program as [`Form::Module`].
    pub fn module(self) -> Result<String, Diagnostic> {
        self.emit(Form::Module, Budget::DEFAULT)
    }

    /// The program in any form, within any budget.
    pub fn emit(self, form: Form, budget: Budget) -> Result<String, Diagnostic> {
        check_nesting(self.code)?;
        let mut prefix = self.prefix(budget);
        let faults = FaultTable::new(self.code, self.sources, self.faults);
        // Only `run_on` and the check for faults look at the tape after the end.
        if prefix.rest.is_empty() && form != Form::Module && faults.is_none() {
            prefix.tape.clear();
        }
        let reads_text = self.code.reads_text();
        let translation =
            Translation::new(prefix, faults, self.rules, self.limits, reads_text, budget);
        Ok(match form {
            #[cfg(feature = "cli")]
            Form::Rust => rust::program(&translation),
            #[cfg(feature = "cli")]
            Form::C => c::program(&translation),
            Form::Module => rust::module(&translation),
        })
    }

    /// Whether the whole program runs while it is compiled, so that only its output is left.
    #[cfg(feature = "cli")]
    pub fn ends_while_compiling(self) -> bool {
        self.prefix(Budget::DEFAULT).rest.is_empty()
    }

    fn prefix(self, budget: Budget) -> Prefix {
        let nodes = passes::optimize(self.code, self.rules);
        Prefix::run(&nodes, self.rules.cells, self.limits, budget)
    }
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

//! Settles what a call's options leave open: the language, the machine and the limits.

use std::path::Path;

use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::emit::Emitter;
use bf_engine::limits::Limits;
use bf_engine::options::{Conflict, Lang, Name, Options, Spelling, Warnings};
use bf_engine::source::Sources;
use bf_engine::{Rules, Settings};

use crate::caller::Caller;

/// A call's options, with every default filled in.
#[derive(Clone, Copy, Debug)]
pub struct Setup {
    /// Who calls.
    pub caller: Caller,
    /// The options as they were given.
    pub options: Options,
    /// The program's language.
    pub lang: Lang,
    /// The machine that it runs on.
    pub rules: Rules,
    /// How much a run may use.
    pub limits: Limits,
}

impl Setup {
    /// The setup for a program in `files`, whose extensions may name its language.
    pub fn new(
        caller: Caller,
        options: Options,
        files: &[impl AsRef<Path>],
    ) -> Result<Self, Box<Conflict>> {
        let lang = options.lang(files, caller.spelling())?;
        Ok(Self {
            caller,
            options,
            lang,
            rules: options.rules(lang, caller.spelling())?,
            limits: options.limits(caller.default_limits()),
        })
    }

    /// How messages write options.
    pub fn spelling(&self) -> Spelling {
        self.caller.spelling()
    }

    /// How the engine is to run the program.
    pub fn settings(&self) -> Settings {
        let settings = match self.caller.must_end() {
            true => Settings::compile_time(self.rules, self.limits),
            false => Settings::run_time(self.rules, self.limits),
        };
        match self.caller {
            Caller::Script => settings.running_loops_that_write(),
            _ => settings,
        }
    }

    /// What translates `code`, which was compiled from `sources`, to Rust or C.
    pub fn emitter<'a>(&self, code: &'a Code, sources: &'a Sources) -> Emitter<'a> {
        Emitter {
            code,
            sources,
            rules: self.rules,
            limits: self.limits,
            faults: self.options.faults,
        }
    }

    /// Applies the `warnings` option: gives those to print, or the first one as an error.
    pub fn filter_warnings(
        &self,
        warnings: Vec<Diagnostic>,
    ) -> Result<Vec<Diagnostic>, Diagnostic> {
        match self.options.warnings {
            Warnings::Warn => Ok(warnings),
            Warnings::Allow => Ok(Vec::new()),
            Warnings::Deny => warnings.into_iter().next().map_or(Ok(Vec::new()), |first| {
                let [deny, allow] =
                    ["deny", "allow"].map(|it| self.spelling().setting(Name::Warnings, it));
                Err(first.note(format!(
                    "{deny}, the default, refuses a likely mistake; {allow} lets it through"
                )))
            }),
        }
    }

    /// Whether a long run may say that it is still running.
    pub fn shows_progress(&self) -> bool {
        self.options.warnings != Warnings::Allow
    }
}

//! The program of a request, with the machine that it is for.

use bf_driver::{Caller, INLINE_NAME, Setup};
use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::report::amount;
use bf_engine::source::Sources;

use crate::advice::{self, MOST_OUTPUT};
use crate::listener::{Listener, Reported};
use crate::request::Request;

pub struct Program<'a> {
    pub setup: Setup,
    pub sources: Sources,
    pub input: &'a [u8],
    pub listener: &'a Listener,
}

impl<'a> Program<'a> {
    pub fn new(
        request: &Request,
        input: &'a [u8],
        listener: &'a Listener,
    ) -> Result<Self, Reported> {
        let mut sources = Sources::without_files();
        let added = sources.add_bytes(INLINE_NAME, None, request.program.as_bytes());
        let setup = added.and_then(|_| setup(request));
        Ok(Self {
            setup: setup.map_err(|error| listener.fail(&error, &sources))?,
            sources,
            input,
            listener,
        })
    }

    /// Translates the text to commands, and tells of the warnings that it raises.
    pub fn compile(&mut self) -> Result<Code, Reported> {
        let compiled = self.setup.compile(&mut self.sources);
        let compiled = compiled.map_err(|error| self.fail(&error))?;
        self.warn(&compiled.warnings);
        Ok(compiled.code)
    }

    pub fn warn(&self, warnings: &[Diagnostic]) {
        for warning in warnings {
            self.listener.warn(warning, &self.sources);
        }
    }

    pub fn fail(&self, error: &Diagnostic) -> Reported {
        let error = advice::fitted(error.clone(), self.setup.limits);
        self.listener.fail(&error, &self.sources)
    }
}

fn setup(request: &Request) -> Result<Setup, Diagnostic> {
    let setup = Setup::new(Caller::Script, request.all_options()?, &[] as &[&str]);
    let setup = setup.map_err(|conflict| conflict.diagnostic)?;
    if setup.limits.output > MOST_OUTPUT {
        let most = amount(MOST_OUTPUT, "byte");
        let error = Diagnostic::new(format!("the playground holds at most {most} of output"));
        return Err(error.help("lower `max_output`, or use `brainfold run`, which has no limit"));
    }
    Ok(setup)
}

//! The `brainfold` command.

mod args;
mod build;
mod destination;
mod explain;
mod failure;
mod input;
mod program;
mod run;
mod trace;

use std::env;
use std::io::{self, Write};
use std::process::ExitCode;

use args::Call;
use failure::Failure;

fn main() -> ExitCode {
    let result = match args::parse(env::args_os()) {
        Ok(Call::Run(args)) => run::run(args),
        Ok(Call::Build(args)) => build::build(args),
        Ok(Call::Explain(args)) => explain::explain(args),
        Ok(Call::Trace(args)) => trace::trace(args),
        Ok(Call::Completions { shell }) => destination::print(&args::completions(shell)),
        Err(wrong_call) if wrong_call.use_stderr() => wrong_call.exit(),
        // `exit` would report success even if the help could not be written.
        Err(help) => (help.print().and_then(|()| io::stdout().flush())).map_err(Failure::printing),
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

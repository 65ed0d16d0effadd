//! The `brainfold` command.

mod args;
mod build;
mod destination;
mod explain;
mod failure;
mod input;
mod program;
mod run;
mod stepping;
mod trace;

use std::env;
use std::process::ExitCode;

use args::Call;
use failure::Failure;

fn main() -> ExitCode {
    let result = match args::parse(env::args_os()) {
        Call::Run(args) => run::run(args),
        Call::Build(args) => build::build(args),
        Call::Explain(args) => explain::explain(args),
        Call::Trace(args) => trace::trace(args),
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

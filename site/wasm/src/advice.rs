//! Replaces the advice for a `Script` where the playground's user cannot follow it.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::limits::Limits;
use bf_engine::options::{Choice, Name, Spelling};
use bf_engine::report::grouped;

/// The page keeps all of the output, so `max_output` may not be higher.
pub const MOST_OUTPUT: u64 = Limits::COMPILE_TIME.output;

/// `error`, of a run under `limits`, with help that can be followed here.
pub fn fitted(mut error: Diagnostic, limits: Limits) -> Diagnostic {
    let fit = |line: &str| {
        if line.contains("Script::open") {
            "the playground has no files: paste that file's text in place of the import".into()
        } else if line.contains(Name::MaxOutput.word()) {
            more_output(limits.output)
        } else {
            line.to_owned()
        }
    };
    error.help = (error.help).map(|help| help.lines().map(fit).collect::<Vec<_>>().join("\n"));
    error
}

fn more_output(limit: u64) -> String {
    if limit == MOST_OUTPUT {
        return "the playground holds no more; `brainfold run` has no such limit".into();
    }
    let setting = Spelling::Macro.setting(Name::MaxOutput, grouped(MOST_OUTPUT));
    format!("if the program is right, allow more, up to {setting}")
}

/// For a run that met a limit after the end of its input.
pub fn for_starved(mut error: Diagnostic) -> Diagnostic {
    let first = "a program that talks with a player may not expect its input to end: run it again, and go on typing";
    let rest = error.help.take().unwrap_or_default();
    error.help(format!("{first}\n{rest}"))
}

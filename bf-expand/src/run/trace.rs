//! The options `trace` and `trace_lines`.
//!
//! The optimizer leaves no single commands or lines, so a trace is a run of its own. It ends in
//! silence at a fault, which the real run then reports.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::host::Buffers;
use bf_engine::limits::Limits;
use bf_engine::options::{Choice, Name};
use bf_engine::outcome::State;
use bf_engine::reference::Reference;
use bf_engine::report::amount;
use bf_engine::source::Sources;

use super::host::picture;
use crate::call::Call;
use crate::error::{Error, Result};
use crate::load::Loaded;

/// The most pictures that a trace prints.
const MAX_TRACED: u64 = 10_000;

/// Prints the traces that `call` asks for.
pub(super) fn print(call: &Call, loaded: &Loaded) -> Result<()> {
    if let Some(count) = call.options.trace {
        commands(count, &call.input, loaded);
    }
    if let Some((count, sources)) = call.options.trace_lines.zip(loaded.before_imports.clone()) {
        if loaded.setup.lang.alphabet().is_some() {
            let error = Diagnostic::new("`trace_lines` needs a high-level language").help(format!(
                "write `trace = {count}` to see the state after each command"
            ));
            return Err(Error::at(call.place(Name::TraceLines), error));
        }
        // Nobody would see it, and it could run for long.
        if !loaded.compiler.is_editor() {
            lines(count, sources, &call.input, loaded)?;
        }
    }
    Ok(())
}

/// Prints each of the first `count` source lines that the run reaches, with its variables.
#[cfg(feature = "languages")]
fn lines(count: u64, mut sources: Sources, input: &[u8], loaded: &Loaded) -> Result<()> {
    use bf_driver::lines::{Stop, trace, translate};

    let setup = &loaded.setup;
    let program = translate(setup.lang, &mut sources, setup.rules)
        .map_err(|error| Error::in_source(loaded.written.place, &error, &sources))?;
    let mut print = |stop: &Stop| {
        let text = stop.to_string();
        let (line, state) = text.split_once('\n').unwrap_or((&text, ""));
        let state: Vec<_> = (state
            .lines()
            .map(|row| row.strip_prefix("    ").unwrap_or(row)))
        .collect();
        loaded.print(&Diagnostic::new(format!("trace: {line}")).note(state.join("\n")));
        std::ops::ControlFlow::Continue(())
    };
    let (most, mut input) = (count.min(MAX_TRACED), Buffers::new(input));
    if trace(
        &program,
        &sources,
        setup.settings(),
        most,
        &mut input,
        &mut print,
    )
    .cut && count > most
    {
        loaded.print(&cut_short(Name::TraceLines, "line"));
    }
    Ok(())
}

/// No high-level program gets this far.
#[cfg(not(feature = "languages"))]
fn lines(_: u64, _: Sources, _: &[u8], _: &Loaded) -> Result<()> {
    Ok(())
}

fn cut_short(option: Name, unit: &str) -> Diagnostic {
    let (option, most) = (option.word(), amount(MAX_TRACED, unit));
    Diagnostic::new(format!("`{option}` shows no more than {most}"))
        .help("`brainfold trace FILE --html OUT` makes a page for a longer run")
}

/// Prints the state after each of the first `count` commands.
fn commands(count: u64, input: &[u8], loaded: &Loaded) {
    let limits = Limits {
        steps: u64::MAX,
        ..loaded.setup.limits
    };
    let mut machine = Reference::new(&loaded.code, loaded.setup.rules, limits);
    let mut buffers = Buffers::new(input);
    for traced in 0..count {
        let Some(command) = machine.next_command() else {
            return;
        };
        if traced == MAX_TRACED {
            return loaded.print(&cut_short(Name::Trace, "command"));
        }
        if machine.step(&mut buffers).is_err() {
            return;
        }
        let state = State {
            commands: command..command + 1,
            ..machine.state()
        };
        loaded.print(&picture(loaded, &buffers, &state).traced());
    }
}

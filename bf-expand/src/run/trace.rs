//! The options `trace` and `trace_lines`.
//!
//! The optimizer leaves no single commands or lines, so a trace is a run of its own. It ends in
//! silence at a fault, which the real run then reports.

use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::host::Buffers;
use bf_engine::options::{Choice, Name};
use bf_engine::report::amount;

use super::host::picture;
use crate::call::Call;
use crate::error::{Error, Result};
use crate::load::Loaded;

/// The most pictures that a trace prints.
const MAX_TRACED: u64 = 10_000;

/// Prints the traces that `call` asks for.
pub(super) fn print(call: &Call, loaded: &Loaded) -> Result<()> {
    let is_plain = loaded.setup.lang.alphabet().is_some();
    if let Some(count) = call.options.trace_lines.filter(|_| is_plain) {
        let help = format!("write `trace = {count}` to see the state after each command");
        let error = Diagnostic::new("`trace_lines` needs a high-level language").help(help);
        return Err(Error::at(call.place(Name::TraceLines), error));
    }
    // Nobody would see it there.
    if loaded.compiler.is_editor() {
        return Ok(());
    }
    #[cfg(feature = "languages")]
    if !is_plain {
        return translated(call, loaded);
    }
    if let Some(count) = call.options.trace {
        commands(count, &loaded.code, &call.input, loaded);
    }
    Ok(())
}

/// Traces a high-level program, in translations that keep its lines apart.
#[cfg(feature = "languages")]
fn translated(call: &Call, loaded: &Loaded) -> Result<()> {
    use bf_driver::lines::{self, Stop};

    let (setup, Some(text)) = (&loaded.setup, &loaded.before_imports) else {
        return Ok(());
    };
    let refuse = |error| loaded.error(&error);
    if let Some(count) = call.options.trace {
        let program = lines::translate_unmerged(setup.lang, &mut text.clone(), setup.rules);
        commands(count, &program.map_err(refuse)?.code, &call.input, loaded);
    }
    if let Some(count) = call.options.trace_lines {
        let mut sources = text.clone();
        let program = lines::translate(setup.lang, &mut sources).map_err(refuse)?;
        let mut print = |stop: &Stop| {
            let text = stop.to_string().replace("\n    ", "\n");
            let (line, state) = text.split_once('\n').unwrap_or((&text, ""));
            loaded.print(&Diagnostic::new(format!("trace: {line}")).note(state));
            std::ops::ControlFlow::Continue(())
        };
        let (most, input) = (count.min(MAX_TRACED), &mut Buffers::new(&call.input));
        let end = lines::trace(
            &program,
            &sources,
            setup.settings(),
            most,
            input,
            &mut print,
        );
        if end.cut && count > most {
            loaded.print(&cut_short(Name::TraceLines, "line"));
        }
    }
    Ok(())
}

/// Prints the state after each of the first `count` commands of `code`.
fn commands(count: u64, code: &Code, input: &[u8], loaded: &Loaded) {
    let mut next = loaded.setup.first_commands(code, count);
    let (mut buffers, mut traced) = (Buffers::new(input), 0);
    while let Some(state) = next(&mut buffers) {
        if traced == MAX_TRACED {
            return loaded.print(&cut_short(Name::Trace, "command"));
        }
        loaded.print(&picture(code, &buffers, &state).traced());
        traced += 1;
    }
}

fn cut_short(option: Name, unit: &str) -> Diagnostic {
    let (option, most) = (option.word(), amount(MAX_TRACED, unit));
    Diagnostic::new(format!("`{option}` shows no more than {most}"))
        .help("`brainfold trace FILE --html OUT` makes a page for a longer run")
}

//! Runs a call's program and checks its output.

use bf_engine::Settings;
use bf_engine::diagnostic::Level;
use bf_engine::limits::Limits;
use bf_engine::options::{Name, Spelling};
use bf_engine::outcome::Fault;
use bf_engine::report;

use crate::call::Call;
use crate::error::{Error, Result};
use crate::load::Loaded;
use crate::place::in_editor;
use crate::watch::Watch;

/// An editor expands a call at every keystroke, so it gives up on the value after this many steps.
const EDITOR_STEPS: u64 = 200_000_000;

/// The program's output.
pub(crate) fn output(call: &Call, loaded: &Loaded) -> Result<Vec<u8>> {
    let asked = call.options.limits(Limits::COMPILE_TIME);
    let mut limits = asked;
    if in_editor() {
        limits.steps = limits.steps.min(EDITOR_STEPS);
    }
    let mut watch = Watch::new(loaded, limits, &call.input);
    if let Some(count) = call.options.trace {
        watch.trace(count);
    }
    let settings = Settings::compile_time(loaded.rules, limits);
    let outcome = bf_engine::run(&loaded.code, settings, &mut watch);
    if let Some(stop) = outcome.stop {
        if matches!(stop.fault, Fault::Steps) && limits != asked {
            return Err(Error::Unknown);
        }
        let picture = watch.picture(&stop.state);
        return Err(loaded.error(&picture.stopped(&stop.fault, limits, Spelling::Macro)));
    }
    if let Some(level) = call.options.show {
        let shown = watch.picture(&outcome.end).finished();
        match level {
            Level::Warning => loaded.warn(&shown),
            Level::Error => return Err(loaded.error(&shown)),
        }
    }
    let output = watch.buffers.output;
    match &call.expect {
        Some(expected) if *expected != output => Err(Error::at(
            call.place(Name::Expect),
            report::unexpected(expected, &output),
        )),
        _ => Ok(output),
    }
}

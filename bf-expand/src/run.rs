//! Runs a call's program, or finds its stored result, and checks the output.

mod host;
mod trace;

use bf_driver::Setup;
use bf_engine::diagnostic::{Diagnostic, Level};
use bf_engine::options::Name;
use bf_engine::outcome::Fault;
use bf_engine::{Read, Settings, report};

use crate::array::Encoding;
use crate::call::Call;
use crate::error::{Error, Result};
use crate::load::Loaded;
use crate::store::Key;
use host::BuildHost;

/// An editor expands a call at every keystroke, so it gives up on the value after this many steps.
const EDITOR_STEPS: u64 = 200_000_000;
/// A run of more steps is stored.
const STORED_STEPS: u64 = 50_000_000;

/// The program's output.
pub(crate) fn output(call: &Call, loaded: &Loaded) -> Result<Vec<u8>> {
    let checked = loaded.setup.check_input(&loaded.code, &call.input[..]);
    checked.map_err(|error| loaded.error(&error))?;
    check_signs(call, loaded)?;
    trace::print(call, loaded)?;
    let output = run(call, loaded)?;
    match &call.expect {
        Some(expected) if *expected != output => Err(Error::at(
            call.place(Name::Expect),
            report::unexpected(expected, &output),
        )),
        _ => Ok(output),
    }
}

/// Doubts a negative number that would wrap in a default cell, and reach a wider element positive.
fn check_signs(call: &Call, loaded: &Loaded) -> Result<()> {
    let is_widened = call.encoding == Encoding::Cells
        && call.options.cells.is_none()
        && call.element()?.bytes() > Some(1);
    if !is_widened || loaded.setup.rules.read != Read::Decimal || !call.input.contains(&b'-') {
        return Ok(());
    }
    let doubt = Diagnostic::new("a negative number would lose its sign in a cell of 8 bits")
        .help("set `cells` to the width of the element, as in `cells = u16` for `i16`");
    let left = loaded.setup.filter_warnings(vec![doubt]);
    let left = left.map_err(|error| Error::at(call.place(Name::Input), error))?;
    left.iter().for_each(|warning| loaded.print(warning));
    Ok(())
}

fn run(call: &Call, loaded: &Loaded) -> Result<Vec<u8>> {
    let asked = loaded.setup;
    let mut allowed = asked;
    if loaded.compiler.is_editor() {
        allowed.limits.steps = asked.limits.steps.min(EDITOR_STEPS);
    }
    // `show` needs the machine at the end, and only output is stored.
    let may_store = call.options.show.is_none();
    let find = || {
        let store = loaded.compiler.store().ok()?.filter(|_| may_store)?;
        store.find(&key(call, loaded))
    };
    let mut host = BuildHost::new(loaded, &call.input, &find);
    let outcome = bf_engine::run(&loaded.code, settings(call, &allowed), &mut host);
    if let Some(stored) = host.stored {
        return Ok(stored);
    }
    let met_limit = (outcome.stop.as_ref()).is_some_and(|stop| matches!(stop.fault, Fault::Steps));
    if met_limit && allowed.limits != asked.limits {
        return Err(Error::Unknown);
    }
    let end = host.picture(&outcome.end);
    (asked.judge(&outcome, end)).map_err(|error| loaded.error(&error))?;
    match call.options.show {
        Some(Level::Warning) => loaded.print(&end.finished()),
        Some(Level::Error) => return Err(loaded.error(&end.finished())),
        None => {}
    }
    // A stored run must have said nothing, since finding it says nothing.
    if may_store && outcome.steps > STORED_STEPS && outcome.failure.is_none() && host.shown == 0 {
        save(call, loaded, &host.buffers.output);
    }
    Ok(host.buffers.output)
}

fn settings(call: &Call, setup: &Setup) -> Settings {
    match call.encoding {
        Encoding::Cells => setup.settings().writing_whole_cells(),
        _ => setup.settings(),
    }
}

/// All that decides the output, apart from the engine itself.
fn key(call: &Call, loaded: &Loaded) -> Key {
    let (setup, sources) = (&loaded.setup, &loaded.written.sources);
    let pieces: Vec<_> = sources.pieces().iter().map(|piece| piece.span).collect();
    let how = (
        settings(call, setup),
        setup.lang,
        setup.options.debug,
        pieces,
    );
    Key::new(&[
        format!("{how:?}").as_bytes(),
        sources.text().as_bytes(),
        &call.input,
    ])
}

fn save(call: &Call, loaded: &Loaded, output: &[u8]) {
    match loaded.compiler.store() {
        Ok(Some(store)) => store.save(&key(call, loaded), output),
        Err(error) if loaded.setup.shows_progress() => loaded.print(&Diagnostic::from(error)),
        _ => {}
    }
}

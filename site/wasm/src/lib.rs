//! What the playground's worker calls. `playground/src/protocol.ts` has the other side of each type.

mod advice;
mod call;
mod expansion;
mod listener;
mod listing;
mod program;
mod request;
mod run;
mod runtime;

use std::cell::Cell;

use bf_engine::wasm::{self, Pacing};
use serde::Serialize;
use wasm_bindgen::prelude::wasm_bindgen;

use listener::{Listener, Reported};
use program::Program;
use request::{Request, Task};

thread_local! {
    static ACCEPTED: Cell<Option<(Request, Vec<u8>, Listener)>> = const { Cell::new(None) };
}

/// Takes a request, as JSON, for [`serve`].
#[wasm_bindgen]
pub fn accept(request: &str, input: Vec<u8>, listener: Listener) {
    let request = serde_json::from_str(request).expect("the page sends a `Request`");
    ACCEPTED.set(Some((request, input, listener)));
}

/// Does the task of that request, and gives the listener its answer. After an error that is `null`.
///
/// It has no arguments, since only a call that needs no glue in JavaScript can be suspended.
#[wasm_bindgen]
pub fn serve() {
    let (request, input, listener) = ACCEPTED.take().expect("`accept` comes first");
    wasm::use_runtime(runtime::load, Pacing::USUAL);
    listener.answer(&answer(&request, &input, &listener).unwrap_or_else(|Reported| json(())));
}

fn answer(request: &Request, input: &[u8], listener: &Listener) -> Result<String, Reported> {
    let program = || Program::new(request, input, listener);
    Ok(match &request.task {
        Task::Run => json(run::run(&mut program()?)?),
        Task::Commands => json(listing::commands(&mut program()?)?),
        Task::Explain => json(listing::explain(&mut program()?)?),
        Task::Trace(trace) => json(listing::trace(&mut program()?, trace)?),
        &Task::Call { is_text } => json(call::write(request, &mut program()?, is_text)),
        Task::Expand => json(expansion::of_each_call(request, listener)?),
    })
}

fn json(value: impl Serialize) -> String {
    serde_json::to_string(&value).expect("it holds only strings, numbers and lists")
}

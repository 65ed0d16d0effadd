//! The browser, as the runtime for the modules that the engine makes of hot code.

use bf_engine::wasm::{Instance, MAX_ADDRESS};
use wasm_bindgen::JsValue;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    type Exports;

    #[wasm_bindgen(method, js_name = run)]
    fn call(this: &Exports, frame: *mut u8, tape: *mut u8, entry: u32) -> u32;
}

#[wasm_bindgen(raw_module = "../playground/src/runtime.ts")]
extern "C" {
    fn instantiate(module: &[u8], memory: JsValue) -> Option<Exports>;
}

/// The module shares this one's memory, so it works on the frame and the tape where they lie.
pub fn load(module: &[u8]) -> Option<Box<dyn Instance>> {
    Some(Box::new(instantiate(module, wasm_bindgen::memory())?))
}

impl Instance for Exports {
    fn run(&self, frame: &mut [u8], tape: &mut [u8], entry: u32) -> Option<u32> {
        let is_in_reach = tape.as_ptr_range().end.addr() < MAX_ADDRESS;
        is_in_reach.then(|| self.call(frame.as_mut_ptr(), tape.as_mut_ptr(), entry))
    }
}

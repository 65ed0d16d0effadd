//! Refuses input that a program that reads text would take to end early.

use std::io::{BufReader, Read};

use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;

use crate::setup::Setup;

/// How much of the input is searched. To read more takes a program over the default limit of steps.
const SEARCHED_BYTES: u64 = 16 << 20;

impl Setup {
    /// Fails if `code` reads text, and `input` is not text.
    pub fn check_input(&self, code: &Code, input: impl Read) -> Result<(), Diagnostic> {
        if !code.reads_text() {
            return Ok(());
        }
        // The run itself reports input that cannot be read.
        let bytes = BufReader::new(input.take(SEARCHED_BYTES)).bytes();
        let Some(offset) = bytes.map_while(Result::ok).position(|byte| byte == 0) else {
            return Ok(());
        };
        let note = format!("the program would take it, at offset {offset}, for the end");
        Err(Diagnostic::new("the input holds a 0 byte")
            .note(note)
            .help("save text as UTF-8, not UTF-16, and give other data as numbers in text"))
    }
}

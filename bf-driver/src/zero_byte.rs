//! Refuses input that a Pythonic program would take to end early.

use std::io::{BufReader, Read};

use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;

use crate::setup::Setup;

/// How much of the input is searched. To read more takes a program over the default limit of steps.
const SEARCHED_BYTES: u64 = 16 << 20;

impl Setup {
    /// Fails if `code` reads text, and `input` is not text. Otherwise gives the warnings to print.
    pub fn check_input(
        &self,
        code: &Code,
        input: impl Read,
    ) -> Result<Vec<Diagnostic>, Diagnostic> {
        if !code.reads_text() {
            return Ok(Vec::new());
        }
        // The run itself reports input that cannot be read.
        let bytes = BufReader::new(input.take(SEARCHED_BYTES)).bytes();
        let Some(offset) = bytes.map_while(Result::ok).position(|byte| byte == 0) else {
            return Ok(Vec::new());
        };
        Err(Diagnostic::new("the input holds a 0 byte")
            .note(format!(
                "`read`, `lines` and `readline` would take it, at offset {offset}, for the end"
            ))
            .help("save text as UTF-8, not UTF-16, and read other data with `readchar`"))
    }
}

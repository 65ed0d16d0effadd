//! `brainfold::script`, as a user calls it.

#![cfg(feature = "script")]

mod errors;
#[cfg(feature = "languages")]
mod languages;
mod mistakes;
mod options;
mod public;
mod streams;

use brainfold::script::{Error, Options, Script};

/// Copies its input.
const CAT: &str = ",[.,]";

fn run(source: &str, options: Options, input: &[u8]) -> Result<Vec<u8>, Error> {
    Script::new(source, options)?.run_bytes(input)
}

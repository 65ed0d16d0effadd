//! The assembler of Pythonic's CPU.

#![no_main]

use bf_engine::options::Lang;
use brainfold_fuzz::check_language;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check_language(Lang::Bfasm, bytes);
});

//! Brainfuck as text, in either alphabet and any encoding.

#![no_main]

use bf_engine::options::Spelling;
use bf_engine::source::Sources;
use bf_engine::syntax::{self, Alphabet};
use brainfold_fuzz::{check_message, check_program, sources};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(sources) = sources(bytes) {
        check(&sources, Alphabet::Symbols, false);
        check(&sources, Alphabet::Symbols, true);
        check(&sources, Alphabet::Letters, false);
    }
});

fn check(sources: &Sources, alphabet: Alphabet, debug: bool) {
    let parsed = match syntax::parse(sources, alphabet, debug, Spelling::Macro) {
        Ok(parsed) => parsed,
        Err(error) => return check_message(&error, sources),
    };
    check_program(&parsed.code, &parsed.warnings, sources);

    for alphabet in [Alphabet::Symbols, Alphabet::Letters] {
        match syntax::write(&parsed.code, alphabet) {
            Ok(text) => {
                let mut written = Sources::default();
                written.add_text("written", &text);
                let again = syntax::parse(&written, alphabet, true, Spelling::Macro).unwrap();
                assert_eq!(again.code.commands(), parsed.code.commands());
            }
            Err(error) => check_message(&error, sources),
        }
    }
}

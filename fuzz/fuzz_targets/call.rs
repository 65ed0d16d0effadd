//! The inside of a macro call: options, input, and a program in tokens or text.
//!
//! A procedural macro cannot be linked into a fuzzer, so this compiles the modules that read a call.

#![no_main]
#![allow(dead_code, reason = "only the reading half of bf-macros is called")]
#![allow(
    clippy::cmp_owned,
    reason = "the compiler's `Ident` cannot be compared"
)]

#[path = "../../bf-macros/src/call.rs"]
mod call;
#[path = "../../bf-macros/src/commands.rs"]
mod commands;
#[path = "../../bf-macros/src/data.rs"]
mod data;
#[path = "../../bf-macros/src/error.rs"]
mod error;
#[path = "../../bf-macros/src/load.rs"]
mod load;
#[path = "../../bf-macros/src/text.rs"]
mod text;
#[path = "../../bf-macros/src/token.rs"]
mod token;
#[path = "../../bf-macros/src/track.rs"]
mod track;

use brainfold_fuzz::{check_printable, check_program};
use proc_macro::TokenStream;

use crate::call::{Call, Macro};
use crate::error::Error;
use crate::load::Loaded;
use crate::track::Tracker;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // These would make the outcome depend on the disk or the environment.
    if ["include_", "env", "import"]
        .iter()
        .any(|word| text.contains(word))
    {
        return;
    }
    if let Ok(tokens) = text.parse::<TokenStream>() {
        for called in [Macro::Text, Macro::Preprocessor, Macro::Compile] {
            check(called, tokens.clone());
        }
    }
});

fn check(called: Macro, tokens: TokenStream) {
    let mut tokens = token::read(tokens);
    let messages = call::messages(&tokens);
    let mut tracker = Tracker::default();
    let loaded = Call::take(called, &mut tokens, &mut tracker)
        .and_then(|call| Loaded::new(called, &call, tokens, &mut tracker));
    match loaded {
        Ok(loaded) => check_program(&loaded.code, &[], &loaded.sources),
        Err(Error::Refused { place, message }) => {
            check_printable(&message);
            error::compile_error(place, &message, messages);
        }
        Err(Error::Unknown) => panic!("only an editor may be left in doubt"),
    }
}

/// Stands in for the one module that asks the compiler where a token is.
mod place {
    use std::path::PathBuf;

    use proc_macro::Span;

    #[derive(Clone, Copy)]
    pub struct Place {
        pub start: Span,
        pub end: Span,
    }

    impl From<Span> for Place {
        fn from(span: Span) -> Self {
            Self {
                start: span,
                end: span,
            }
        }
    }

    impl Place {
        pub fn to(self, other: Self) -> Self {
            Self {
                end: other.end,
                ..self
            }
        }

        pub fn file(self) -> Option<PathBuf> {
            None
        }

        pub fn describe(self) -> String {
            String::new()
        }
    }

    pub fn in_editor() -> bool {
        false
    }
}

//! The table of options. A row gives an option its [`Name`], its word, its field and its parser.

use std::num::IntErrorKind;

use super::choice::{Choice, Faults, Warnings};
use super::lang::Lang;
use crate::text::diagnostic::{Diagnostic, Level, Messages};
use crate::{Cells, Eof, Overflow, Read};

macro_rules! options {
    ($($name:ident => $field:ident: $type:ty,)+) => {
        /// An option.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(missing_docs, reason = "each is the option of that name")]
        pub enum Name {
            Input,
            Expect,
            $($name,)+
        }

        impl Choice for Name {
            const WHAT: &'static str = "option";
            const ALL: &'static [(&'static str, Self)] = &[
                ("input", Self::Input),
                ("expect", Self::Expect),
                $((stringify!($field), Self::$name),)+
            ];
        }

        /// The options whose value is a word or a number. `None` is an option that was left out.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[allow(missing_docs, reason = "each is the option of that name")]
        pub struct Options {
            $(pub $field: $type,)+
        }

        impl Options {
            /// Sets an option from the text of its value. The caller keeps `input` and `expect`.
            pub fn set(&mut self, name: Name, text: &str) -> Result<(), Diagnostic> {
                match name {
                    Name::Input | Name::Expect => {}
                    $(Name::$name => self.$field = Value::read(name, text)?,)+
                }
                Ok(())
            }
        }
    };
}

options! {
    Cells => cells: Option<Cells>,
    Eof => eof: Option<Eof>,
    Overflow => overflow: Option<Overflow>,
    Read => read: Option<Read>,
    Lang => lang: Option<Lang>,
    MaxSteps => max_steps: Option<u64>,
    MaxTape => max_tape: Option<u64>,
    MaxOutput => max_output: Option<u64>,
    Show => show: Option<Level>,
    Messages => messages: Messages,
    Debug => debug: bool,
    Trace => trace: Option<u64>,
    TraceLines => trace_lines: Option<u64>,
    Warnings => warnings: Warnings,
    Faults => faults: Faults,
}

/// The type of a field of [`Options`].
trait Value: Sized {
    fn read(name: Name, text: &str) -> Result<Self, Diagnostic>;
}

impl<T: Choice> Value for T {
    fn read(_: Name, text: &str) -> Result<Self, Diagnostic> {
        T::parse(text)
    }
}

impl<T: Choice> Value for Option<T> {
    fn read(_: Name, text: &str) -> Result<Self, Diagnostic> {
        T::parse(text).map(Some)
    }
}

impl Value for Option<u64> {
    fn read(name: Name, text: &str) -> Result<Self, Diagnostic> {
        count(name, text).map(Some)
    }
}

/// The value of a numeric option: an unsigned integer as Rust writes it, without a suffix.
pub fn count(name: Name, text: &str) -> Result<u64, Diagnostic> {
    let digits = text.replace('_', "");
    let (radix, digits) = match digits.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, digits.as_str()),
    };
    u64::from_str_radix(digits, radix).map_err(|error| {
        let name = name.word();
        match error.kind() {
            IntErrorKind::PosOverflow => Diagnostic::new(format!("`{name}` is too large"))
                .help(format!("the most is {}", u64::MAX)),
            _ => Diagnostic::new(format!("`{name}` takes a whole number, not `{text}`"))
                .help("write it out in digits, such as `1_000_000`"),
        }
    })
}

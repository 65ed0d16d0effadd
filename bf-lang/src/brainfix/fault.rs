//! The ways in which a run can fail, and how the engine learns of one.

use std::sync::Arc;

use bf_engine::code::{Code, Command, Failure, FaultMap, Locator};
use bf_engine::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Index,
    DivisionByZero,
    Overflow,
    NotAByte,
    NotANumber,
}

impl Fault {
    /// What follows `E` in its code.
    pub fn letter(self) -> u8 {
        match self {
            Self::Index => b'I',
            Self::DivisionByZero => b'Z',
            Self::Overflow => b'O',
            Self::NotAByte | Self::NotANumber => b'V',
        }
    }

    pub fn cause(self) -> &'static str {
        match self {
            Self::Index => "the index is outside the array",
            Self::DivisionByZero => "division by zero",
            Self::Overflow => "the result is above 2147483647, the largest number",
            Self::NotAByte => "a value above 255 is not a byte: write a number with `printd`",
            Self::NotANumber => "`scan` needs a whole number that is not negative",
        }
    }
}

/// `code`, whose runs fail as `faults` says.
pub fn attach(code: Code, faults: Option<FaultMap>) -> Code {
    let Some(map) = faults else {
        return code;
    };
    let scans = code.commands().contains(&Command::Read);
    code.with_locator(Arc::new(Faults { map, scans }))
}

/// Tells only of faults. Every other place comes from the source map.
#[derive(Debug)]
struct Faults {
    map: FaultMap,
    scans: bool,
}

impl Locator for Faults {
    fn locate(&self, _: &dyn Fn(i64) -> u32) -> Option<Span> {
        None
    }

    fn can_locate_at(&self, _: usize) -> bool {
        false
    }

    fn reads_text(&self) -> bool {
        self.scans
    }

    fn failure(&self, cell: &dyn Fn(i64) -> u32) -> Option<Failure> {
        self.map.failure(cell)
    }

    fn fault_map(&self) -> Option<&FaultMap> {
        Some(&self.map)
    }
}

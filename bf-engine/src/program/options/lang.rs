//! The languages in which a program may be written.

use std::path::Path;

use crate::Rules;
use crate::program::alphabet::Alphabet;

/// The `lang` option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Lang {
    /// Brainfuck in symbols.
    #[default]
    Bf,
    /// Brainfuck in letters.
    Letters,
    /// basm.
    Basm,
    /// BrainFix.
    BrainFix,
    /// Pythonic.
    Pythonic,
    /// Pythonic's assembly.
    Bfasm,
}

impl Lang {
    /// The language that a file's extension names, in either case.
    pub fn of_file(path: &Path) -> Option<Self> {
        Some(match &*path.extension()?.to_str()?.to_ascii_lowercase() {
            "basm" => Self::Basm,
            "bfx" => Self::BrainFix,
            "bfun" => Self::Pythonic,
            "bfasm" => Self::Bfasm,
            _ => return None,
        })
    }

    /// The alphabet of plain Brainfuck, or `None` for a language that must be compiled to it.
    pub fn alphabet(self) -> Option<Alphabet> {
        match self {
            Self::Bf => Some(Alphabet::Symbols),
            Self::Letters => Some(Alphabet::Letters),
            _ => None,
        }
    }

    /// The only machine on which this language's Brainfuck works, if it needs a certain one.
    pub fn fixed_rules(self) -> Option<Rules> {
        match self {
            Self::Bf | Self::Letters | Self::Basm => None,
            Self::BrainFix | Self::Pythonic | Self::Bfasm => Some(Rules::default()),
        }
    }
}

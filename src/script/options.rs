//! The options of a script, and their values.

use bf_engine::options as engine;

/// The machine, the language and the limits of a [`Script`](super::Script).
///
/// Each method sets the macros' option of that name. The limits default to those of `bf!`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Options(pub(super) engine::Options);

impl Options {
    /// The width of a cell.
    pub fn cells(mut self, cells: Cells) -> Self {
        self.0.cells = Some(cells.for_engine());
        self
    }

    /// What `,` does at the end of the input.
    pub fn eof(mut self, eof: Eof) -> Self {
        self.0.eof = Some(eof.for_engine());
        self
    }

    /// What `+` and `-` do at the ends of a cell's range.
    pub fn overflow(mut self, overflow: Overflow) -> Self {
        self.0.overflow = Some(overflow.for_engine());
        self
    }

    /// What one `,` takes from the input.
    pub fn read(mut self, read: Read) -> Self {
        self.0.read = Some(read.for_engine());
        self
    }

    /// The program's language, whatever its file's extension says.
    pub fn lang(mut self, lang: Lang) -> Self {
        self.0.lang = Some(lang.for_engine());
        self
    }

    /// The most steps that a run may take. `u64::MAX` is no limit.
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.0.max_steps = Some(steps);
        self
    }

    /// The most cells of tape that a run may use.
    pub fn max_tape(mut self, cells: u64) -> Self {
        self.0.max_tape = Some(cells);
        self
    }

    /// The most bytes that a run may write. `u64::MAX` is no limit.
    pub fn max_output(mut self, bytes: u64) -> Self {
        self.0.max_output = Some(bytes);
        self
    }

    /// What to do with text that is valid, but is probably a mistake.
    pub fn warnings(mut self, warnings: Warnings) -> Self {
        self.0.warnings = warnings.for_engine();
        self
    }

    /// Whether a fault in a high-level program fails the run.
    pub fn faults(mut self, faults: Faults) -> Self {
        self.0.faults = faults.for_engine();
        self
    }
}

/// Declares a stable, non-exhaustive copy of each of the engine's enums.
macro_rules! stable_enums {
    ($(
        $(#[$doc:meta])+
        $name:ident for $engine:ty { $($(#[$attribute:meta])+ $variant:ident,)+ }
    )+) => {$(
        $(#[$doc])+
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$attribute])+ $variant,)+
        }

        impl $name {
            fn for_engine(self) -> $engine {
                match self {
                    $(Self::$variant => <$engine>::$variant,)+
                }
            }
        }
    )+};
}

stable_enums! {
    /// The width of a cell.
    Cells for bf_engine::Cells {
        /// 8 bits.
        #[default]
        U8,
        /// 16 bits.
        U16,
        /// 32 bits.
        U32,
    }

    /// What `,` does at the end of the input.
    Eof for bf_engine::Eof {
        /// Stores 0.
        #[default]
        Zero,
        /// Leaves the cell alone.
        Unchanged,
        /// Sets every bit.
        Max,
        /// Fails the run.
        Error,
    }

    /// What `+` and `-` do at the ends of a cell's range.
    Overflow for bf_engine::Overflow {
        /// Wrap around.
        #[default]
        Wrap,
        /// Stop at the end of the range.
        Saturate,
    }

    /// What one `,` takes from the input.
    Read for bf_engine::Read {
        /// One byte.
        #[default]
        Bytes,
        /// One decimal number.
        Decimal,
    }

    /// A program's language. All but the first two need the feature `languages`.
    Lang for engine::Lang {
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

    /// What to do with text that is valid, but is probably a mistake.
    Warnings for engine::Warnings {
        /// [`Script::warnings`](super::Script::warnings) returns it.
        Warn,
        /// It is an error.
        #[default]
        Deny,
        /// It is dropped.
        Allow,
    }

    /// Whether a fault in a high-level program fails the run.
    Faults for engine::Faults {
        /// The run fails, with the fault's cause and line.
        #[default]
        Error,
        /// The run succeeds, with the fault's code in its output. `assert` and `panic` still fail.
        Print,
    }
}

//! Why a trace stops where it does.

use bf_engine::diagnostic::Diagnostic;

use super::advice::Advice;
use super::request::Unit;
use crate::failure::Failure;
use crate::program::Program;

/// The end of a trace.
pub enum Ending {
    /// The program has ended well.
    Finished,
    /// The trace has all the steps that were asked for, or all that a page holds.
    Cut {
        unit: Unit,
        shown: u64,
        more: Advice,
        /// Offered for a high-level program that was traced by command, as text.
        by_line: Option<Advice>,
    },
    /// The program met a fault or a limit.
    Failed(Diagnostic),
}

impl Ending {
    /// The ending of a run that `Setup::judge` has judged. Prints its warnings.
    pub fn judged(program: &Program, verdict: Result<Vec<Diagnostic>, Diagnostic>) -> Self {
        verdict.map_or_else(Self::Failed, |warnings| {
            warnings.iter().for_each(|warning| program.warn(warning));
            Self::Finished
        })
    }

    /// Tells the terminal.
    pub fn report(self, program: &Program) -> Result<(), Failure> {
        match self {
            Self::Finished => Ok(()),
            Self::Cut {
                unit,
                shown,
                more,
                by_line,
            } => {
                let cause = format!("the trace was cut short after {}", unit.amount(shown));
                let mut warning = Diagnostic::new(cause).help(more.to_string());
                warning
                    .notes
                    .extend(by_line.as_ref().map(Advice::to_string));
                program.warn(&warning);
                Ok(())
            }
            Self::Failed(error) => Err(program.fault(&error)),
        }
    }
}

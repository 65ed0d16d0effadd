//! Decides whether a run has succeeded.

use bf_engine::code::{Failure, Severity};
use bf_engine::diagnostic::Diagnostic;
use bf_engine::options::{Faults, Lang, Name};
use bf_engine::outcome::{Fault, Outcome};
use bf_engine::report::Picture;

use crate::setup::Setup;

/// The usual help speaks of a loop's cell, which a BrainFix user never sees.
const ENDLESS_IN_BRAINFIX: &str = "in BrainFix, `/` and `%` by 0 never end, nor does a `for` whose counter stays within its range";

impl Setup {
    /// The error of a run that failed, or the warnings to print for one that did not.
    ///
    /// `end` is the picture of `outcome.end`.
    pub fn judge(&self, outcome: &Outcome, end: Picture) -> Result<Vec<Diagnostic>, Diagnostic> {
        if let Some(stop) = &outcome.stop {
            let state = &stop.state;
            let picture = Picture { state, ..end };
            let error = picture.stopped(&stop.fault, self.limits, self.spelling());
            return Err(match (self.lang, &stop.fault) {
                (Lang::BrainFix, Fault::Endless) => error.help(ENDLESS_IN_BRAINFIX),
                _ => error,
            });
        }
        match &outcome.failure {
            Some(failure) => self.judge_failure(failure, end),
            None => Ok(Vec::new()),
        }
    }

    /// As [`Self::judge`], for a high-level program that ran to its end and met `failure`.
    pub fn judge_failure(
        &self,
        failure: &Failure,
        end: Picture,
    ) -> Result<Vec<Diagnostic>, Diagnostic> {
        let message = end.failed(failure);
        if failure.severity == Severity::Fatal || self.faults == Faults::Error {
            return Err(message);
        }
        if self.options.faults == Some(Faults::Print) {
            return Ok(Vec::new());
        }
        let setting = |value| self.spelling().setting(Name::Faults, value);
        self.filter_warnings(vec![message.note(format!(
            "the output ends in the fault's code: {} makes this an error, and {} accepts it",
            setting("error"),
            setting("print")
        ))])
    }
}

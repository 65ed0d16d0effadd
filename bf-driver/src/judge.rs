//! Decides whether a run has succeeded.

use bf_engine::Eof;
use bf_engine::code::{Failure, Severity};
use bf_engine::diagnostic::Diagnostic;
use bf_engine::options::{Choice, Faults, Name};
use bf_engine::outcome::{Fault, Outcome};
use bf_engine::report::Picture;

use crate::setup::Setup;

impl Setup {
    /// The error of a run that failed.
    ///
    /// `end` is the picture of `outcome.end`.
    pub fn judge(&self, outcome: &Outcome, end: Picture) -> Result<(), Diagnostic> {
        if let Some(stop) = &outcome.stop {
            let state = &stop.state;
            return Err(self.stopped(&stop.fault, Picture { state, ..end }));
        }
        match &outcome.failure {
            Some(failure) => self.judge_failure(failure, end),
            None => Ok(()),
        }
    }

    /// The error of a run that `fault` cut short at the moment of `picture`.
    pub fn stopped(&self, fault: &Fault, picture: Picture) -> Diagnostic {
        let mut error = picture.stopped(fault, self.limits, self.spelling());
        let may_choose_eof = self.lang.fixed_rules().is_none();
        match fault {
            Fault::Steps | Fault::Tape | Fault::Output
                if picture.state.read_past_end && may_choose_eof =>
            {
                let limit = error.help.take().unwrap_or_default();
                error.help(format!("{}\n{limit}", self.other_eof_rules()))
            }
            // The system's own words differ between hosts, but those of a stream's author do not.
            Fault::Io(failure) if failure.get_ref().is_some() => error.note(failure.to_string()),
            _ => error,
        }
    }

    /// A program that was written for another rule misses the end of its input, and goes on for ever.
    fn other_eof_rules(&self) -> String {
        let setting = |eof: Eof| self.spelling().setting(Name::Eof, eof.word());
        let [first, second] = match self.rules.eof {
            Eof::Unchanged => [Eof::Zero, Eof::Max],
            Eof::Max => [Eof::Zero, Eof::Unchanged],
            Eof::Zero | Eof::Error => [Eof::Max, Eof::Unchanged],
        };
        let [now, first, second] = [self.rules.eof, first, second].map(setting);
        format!("it read past the end of its input under {now}, and may need {first} or {second}")
    }

    /// As [`Self::judge`], for a high-level program that ran to its end and met `failure`.
    pub fn judge_failure(&self, failure: &Failure, end: Picture) -> Result<(), Diagnostic> {
        match (failure.severity, self.options.faults) {
            (Severity::Printable, Faults::Print) => Ok(()),
            _ => Err(end.failed(failure)),
        }
    }
}

//! What each caller makes of a high-level program's fault, under `faults` and `warnings`.

use bf_driver::Caller::{self, Command, CompileMacro, RunningMacro, Script};
use bf_driver::Setup;
use bf_engine::code::{Code, Failure, Severity};
use bf_engine::options::{Faults, Options, Warnings};
use bf_engine::outcome::State;
use bf_engine::report::Picture;

const CALLERS: [Caller; 4] = [RunningMacro, CompileMacro, Command, Script];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Verdict {
    Passes,
    Fails,
}

fn verdicts(severity: Severity, faults: Option<Faults>, warnings: Warnings) -> [Verdict; 4] {
    let options = Options {
        faults,
        warnings,
        ..Options::default()
    };
    let failure = Failure {
        cause: "division by zero".to_owned(),
        place: None,
        severity,
    };
    let (code, state) = (&Code::default(), &State::new(0..0, 0, 0, |_| 0));
    let end = Picture {
        code,
        state,
        input: None,
        output: b"EZ",
        written: 2,
    };
    CALLERS.map(|caller| {
        let setup = Setup::new(caller, options, &["a.bfun"]).unwrap();
        let Err(error) = setup.judge_failure(&failure, end) else {
            return Verdict::Passes;
        };
        assert_eq!(error.cause, failure.cause);
        Verdict::Fails
    })
}

#[test]
fn by_default_every_caller_fails_whatever_it_does_with_warnings() {
    for warnings in [Warnings::Deny, Warnings::Warn, Warnings::Allow] {
        let found = verdicts(Severity::Printable, None, warnings);
        assert_eq!(found, [Verdict::Fails; 4]);
    }
}

#[test]
fn the_option_decides_for_every_caller() {
    let with = |faults, warnings| verdicts(Severity::Printable, Some(faults), warnings);
    assert_eq!(with(Faults::Print, Warnings::Deny), [Verdict::Passes; 4]);
    assert_eq!(with(Faults::Error, Warnings::Allow), [Verdict::Fails; 4]);
}

#[test]
fn an_assertion_always_fails() {
    for faults in [None, Some(Faults::Print), Some(Faults::Error)] {
        assert_eq!(
            verdicts(Severity::Fatal, faults, Warnings::Allow),
            [Verdict::Fails; 4]
        );
    }
}

//! What each caller makes of a high-level program's fault, under `faults` and `warnings`.

use bf_driver::Caller::{self, Command, CompileMacro, LiteralMacro, ParsingMacro, Script};
use bf_driver::Setup;
use bf_engine::code::{Code, Failure, Severity};
use bf_engine::options::{Faults, Options, Warnings};
use bf_engine::outcome::State;
use bf_engine::report::Picture;

const CALLERS: [Caller; 5] = [LiteralMacro, CompileMacro, ParsingMacro, Command, Script];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Verdict {
    Passes,
    Warns,
    Fails,
}

fn verdicts(severity: Severity, faults: Option<Faults>, warnings: Warnings) -> [Verdict; 5] {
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
        let (verdict, message) = match setup.judge_failure(&failure, end).map(|mut all| all.pop()) {
            Ok(None) => return Verdict::Passes,
            Ok(Some(warning)) => (Verdict::Warns, warning),
            Err(error) => (Verdict::Fails, error),
        };
        assert_eq!(message.cause, failure.cause);
        verdict
    })
}

#[test]
fn by_default_the_first_macros_warn_and_every_other_caller_fails() {
    use Verdict::{Fails, Passes, Warns};

    for (warnings, first) in [
        (Warnings::Warn, Warns),
        (Warnings::Deny, Fails),
        (Warnings::Allow, Passes),
    ] {
        let expected = [first, first, Fails, Fails, Fails];
        assert_eq!(verdicts(Severity::Printable, None, warnings), expected);
    }
}

#[test]
fn the_option_decides_for_every_caller() {
    let with = |faults, warnings| verdicts(Severity::Printable, Some(faults), warnings);
    assert_eq!(with(Faults::Print, Warnings::Deny), [Verdict::Passes; 5]);
    assert_eq!(with(Faults::Error, Warnings::Allow), [Verdict::Fails; 5]);
}

#[test]
fn an_assertion_always_fails() {
    for faults in [None, Some(Faults::Print), Some(Faults::Error)] {
        assert_eq!(
            verdicts(Severity::Fatal, faults, Warnings::Allow),
            [Verdict::Fails; 5]
        );
    }
}

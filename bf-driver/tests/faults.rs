//! What each caller makes of a high-level program's fault, under `faults` and `warnings`.

use bf_driver::Caller::{Command, CompileMacro, RunningMacro, Script};
use bf_driver::Setup;
use bf_engine::code::{Code, Failure, Severity};
use bf_engine::options::{Faults, Options, Warnings};
use bf_engine::outcome::State;
use bf_engine::report::Picture;

#[test]
fn only_a_printable_fault_that_is_to_be_printed_passes() {
    let (code, state) = (&Code::default(), &State::new(0..0, 0, 0, |_| 0));
    let end = Picture {
        code,
        state,
        input: None,
        output: b"EZ",
        written: 2,
    };
    for (severity, faults, warnings, passes) in [
        (
            Severity::Printable,
            Faults::default(),
            Warnings::Allow,
            false,
        ),
        (Severity::Printable, Faults::Print, Warnings::Deny, true),
        (Severity::Fatal, Faults::Print, Warnings::Allow, false),
    ] {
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
        for caller in [RunningMacro, CompileMacro, Command, Script] {
            let setup = Setup::new(caller, options, &["a.bfun"]).unwrap();
            let cause = setup.judge_failure(&failure, end).err().map(|it| it.cause);
            assert_eq!(
                cause.as_ref(),
                (!passes).then_some(&failure.cause),
                "{caller:?}"
            );
        }
    }
}

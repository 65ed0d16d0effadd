//! The table of the machine's rules, on both macros and on both kinds of tape.

use bf_trials::oracle::Ending;
use brainfold::{Program, RunError, bf_compile, bf_rules};

fn ending(result: Result<(), RunError>) -> Ending {
    match result {
        Ok(()) => Ending::Finished,
        Err(RunError::EndOfInput) => Ending::EndOfInput,
        Err(RunError::BadNumber(number)) => number.into(),
        Err(RunError::StepLimit(_)) => Ending::Steps,
        Err(RunError::TapeLimit(_)) => Ending::Tape,
        Err(RunError::OutputLimit(_)) => Ending::Output,
        Err(other) => panic!("{other}"),
    }
}

fn check(program: Program, input: &[u8], expected: (&[u8], Ending)) {
    let mut output = Vec::new();
    let result = program.run(input, &mut output);
    assert_eq!((&*output, ending(result)), expected);

    let (mut input, mut output) = (input.iter().copied(), Vec::new());
    let result = program.run_on(&mut [7; 20_000], || input.next(), |byte| output.push(byte));
    assert_eq!((&*output, ending(result)), expected);
}

macro_rules! as_tests {
    ($($name:ident: ($($option:ident = $value:tt),*) ($($command:tt)*)
        $input:literal => $output:literal, $ending:ident $(($($place:tt)*))?;)*) => {$(
        #[test]
        fn $name() {
            let rules = bf_rules!($($option = $value,)* debug = false; $($command)*);
            let compiled = bf_compile!($($option = $value,)* warnings = allow; $($command)*);
            for program in [rules, compiled] {
                check(program, $input, ($output, Ending::$ending $(($($place)*))?));
            }
        }
    )*};
}

bf_trials::conformance_table!(as_tests);

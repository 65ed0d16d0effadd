//! Work that is skipped, or done while compiling, and the limits that still hold.

use brainfold::{Program, RunError, bf_compile, bf_rules};

use crate::both;

/// As tokens and as a table. Each may take one step, so its loops cannot have run turn by turn.
macro_rules! shortened {
    ($($option:ident = $value:tt),*; $text:literal $($token:tt)*) => {[
        bf_rules!($($option = $value,)* max_steps = 1; $($token)*),
        bf_rules!($($option = $value,)* max_steps = 1; $text),
    ]};
}

#[track_caller]
fn leave(programs: [Program; 2], expected: &[u8]) {
    for program in programs {
        let mut tape = vec![9; expected.len()];
        program.run_on(&mut tape, || None, drop).unwrap();
        assert_eq!(tape, expected);
    }
}

#[test]
fn bf_rules_shortens_clears() {
    leave(shortened!(cells = u32; "-[-]+" -[-]+), &[1, 0, 0, 0]);
    leave(shortened!(cells = u16; "+[+++]+" +[+++]+), &[1, 0]);
    leave(shortened!(overflow = saturate; "+++[-]+" +++[-]+), &[1]);
}

#[test]
fn bf_rules_shortens_moves_of_a_value() {
    leave(shortened!(; "-[->+>--<<]" -[->+>--<<]), &[0, 255, 2]);
    leave(shortened!(; ">---[<+>+]" >---[<+>+]), &[3, 0]);
    leave(
        shortened!(cells = u16; "-[>++<-]" -[>++<-]),
        &[0, 0, 0xfe, 0xff],
    );
    leave(
        shortened!(overflow = saturate; "+++[->++<]" +++[->++<]),
        &[0, 6],
    );
}

#[test]
fn bf_rules_shortens_scans() {
    leave(shortened!(; "+>+>+<<[>]-" +>+>+<<[>]-), &[1, 1, 1, 255]);
}

#[test]
fn long_scans_end_at_the_right_cell() {
    // Each lays a row of cells as long as its input, goes back, and then along it again.
    let strides = [
        both!(>,[>,]<[<]>.[>]<.),
        both!(>>>,[>+>>,]<<<[<<<]>>>.[>>>]<<<.),
        both!(>>>>>>>,[>>>>>>>,]<<<<<<<[<<<<<<<]>>>>>>>.[>>>>>>>]<<<<<<<.),
        both!(cells = u16; <<<,[<<<,]>>>[>>>]<<<.[<<<]>>>.),
        both!(cells = u32; >,[>,]<[<]>.[>]<.),
    ];
    for program in strides.into_iter().flatten() {
        for last in 1..=100 {
            let input: Vec<u8> = (1..=last).collect();
            assert_eq!(program.run_bytes(&input).unwrap(), [1, last]);
        }
    }
}

#[test]
fn turns_taken_while_compiling_count_as_steps() {
    for program in both!(max_steps = 5; +++[.-],[.-]) {
        assert_eq!(program.run_bytes(&[2]).unwrap(), [3, 2, 1, 2, 1]);
        let result = program.run_bytes(&[3]);
        assert!(matches!(result, Err(RunError::StepLimit(5))), "{result:?}");
    }
    for program in both!(max_steps = 2; +++[.-]) {
        let mut output = Vec::new();
        let result = program.run(&b""[..], &mut output);
        assert!(matches!(result, Err(RunError::StepLimit(2))), "{result:?}");
        assert_eq!(output, [3, 2]);
    }
}

#[test]
fn a_start_that_does_not_fit_the_slice_fails_after_its_output() {
    let mut output = Vec::new();
    let result = bf_compile!(+.>+>+).run_on(&mut [0; 2], || None, |byte| output.push(byte));
    assert!(matches!(result, Err(RunError::TapeLimit(2))), "{result:?}");
    assert_eq!(output, [1]);
}

#[test]
fn nothing_is_written_after_a_store_beyond_the_tape() {
    for program in both!(max_tape = 2; ,.[>+>+.<<-]) {
        let mut output = Vec::new();
        let result = program.run(&[5][..], &mut output);
        assert!(matches!(result, Err(RunError::TapeLimit(2))), "{result:?}");
        assert_eq!(output, [5]);
    }
}

#[test]
fn bf_compile_carries_a_value_along_a_trail_in_a_few_turns() {
    let between_zeros = bf_compile!(
        cells = u32, read = decimal, max_steps = 9; ",>,>,>>,<<<[->[>>]>+<<<[<<]>]>>>>>>."
    );
    let between_marks = bf_compile!(
        cells = u32, read = decimal, max_steps = 9;
        ",[-]->,>,>>,>>--<<<<<[-<++[-->>++]-->+<+[-<<+]->]>>>>>>."
    );
    for program in [between_zeros, between_marks] {
        assert_eq!(program.run_bytes(b"0 4000000065 1 1").unwrap(), b"A");
    }
}

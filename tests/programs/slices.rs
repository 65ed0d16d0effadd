//! `run_on`: the caller's slice as the tape.

use brainfold::RunError;

use crate::both;

#[test]
fn a_program_needs_only_the_cells_that_it_visits() {
    for program in both!(,[-<+<++>>]) {
        let mut tape = [9; 3];
        program.run_on(&mut tape, || Some(3), drop).unwrap();
        assert_eq!(tape, [6, 3, 0]);
        let result = program.run_on(&mut [9; 2], || Some(3), drop);
        assert!(matches!(result, Err(RunError::TapeLimit(2))), "{result:?}");
    }
}

#[test]
fn a_loop_that_is_skipped_needs_no_cells() {
    for program in both!(,[->>>>+<<<<]+.) {
        let mut output = None;
        program
            .run_on(&mut [0], || None, |byte| output = Some(byte))
            .unwrap();
        assert_eq!(output, Some(1));
    }
}

#[test]
fn wide_cells_lie_lowest_byte_first() {
    for program in both!(cells = u16; -->+) {
        let mut tape = [9; 5];
        program.run_on(&mut tape, || None, drop).unwrap();
        assert_eq!(tape, [0xfe, 0xff, 1, 0, 0]);
    }
}

#[test]
fn an_empty_slice_is_an_error() {
    for program in both!(+.) {
        let result = program.run_on(&mut [], || None, |_| panic!("there is no cell to write"));
        assert!(matches!(result, Err(RunError::TapeLimit(0))), "{result:?}");
    }
}

//! A game in the terminal: guess the digit. Each prompt shows before the program waits.

use std::io::{stdin, stdout};

use brainfold::{Program, RunError, bf_rules};

// The cells: the guess less seven, `?`, a space.
const GUESS: Program = bf_rules!(
    read = decimal, eof = error;
    ++++++++[->++++++++>++++<<]>-<
    +[ >.>.<< ,------- ]         // Ask until the answer is 7.
    >>+.                         // `!`
);

fn main() -> Result<(), RunError> {
    println!("I am thinking of a digit.");
    GUESS.run(stdin(), stdout())?;
    println!(" That is it.");
    Ok(())
}

#[test]
fn it_asks_until_the_guess_is_right() {
    assert_eq!(GUESS.run_bytes(b"3\n9\n7\n").unwrap(), b"? ? ? !");
}

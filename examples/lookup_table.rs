//! A lookup table that Brainfuck fills in during the build. The binary holds only its 16 bytes.

use brainfold::bf_bytes;

/// The squares from 0 to 15, each the last one plus the next odd number.
const SQUARES: &[u8; 16] = bf_bytes!(
    // The cells: how many are left, the square, the odd number, a spare.
    ++++[>++++<-]>[<+>-]>+<<
    [
        >.                // write the square
        >[<+>>+<-]        // add the odd number to it, keeping a copy
        >[<+>-]<++        // the next odd number
        <<-
    ]
);

fn main() {
    for (number, &square) in SQUARES.iter().enumerate() {
        assert_eq!(usize::from(square), number * number);
        println!("{number:2}² = {square:3}");
    }
}

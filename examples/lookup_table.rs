//! A lookup table that Brainfuck fills in during the build. The binary holds only its 32 numbers.

use brainfold::bf_array;

/// The squares from 0 to 31, each the last one plus the next odd number.
const SQUARES: [u16; 32] = bf_array!(element = u16, from = cells, cells = u16;
    // The cells: how many are left, the square, the odd number, a spare.
    ++++[>++++++++<-]>[<+>-]>+<<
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

//! A filter over standard input that writes each line backwards.
//!
//! ```sh
//! echo stressed | cargo run --example filter
//! ```

use std::io::{stdin, stdout};

use brainfold::{Program, RunError, bf_compile};

const MIRROR: Program = bf_compile!(
    >,[                          // Until the input ends:
        ---------->+<[           //   unless this is a line feed,
            ++++++++++>-]        //   keep it, and step on.
        >[                       //   If it is one,
            -<<[.[-]<]           //   write the line from its end,
            ++++++++++.[-]>>]    //   and then the line feed.
        <,
    ]
    <[.<]                        // The last line may lack its line feed.
);

fn main() -> Result<(), RunError> {
    MIRROR.run(stdin(), stdout())
}

#[test]
fn each_line_is_mirrored() {
    assert_eq!(
        MIRROR.run_bytes(b"stressed\n\nab").unwrap(),
        b"desserts\n\nba"
    );
}

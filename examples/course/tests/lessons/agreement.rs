//! Every interpreter of the course gives what `brainfold` gives.

use std::path::Path;
use std::process::Command;

use brainfold::{bf, bf_bytes};
use course::constant::{Output, evaluate};
use course::types::*;
use course::*;
use course_macros::{fold_bytes, spell};

/// One test: a program in symbols and in letters, and its input as text, digits and types.
macro_rules! agree {
    (
        $name:ident, $output:literal,
        input: $text:literal $digits:tt [$($char:literal)*],
        symbols: [$($symbol:tt)*],
        letters: [$($letter:ident)*],
    ) => {
        #[test]
        fn $name() {
            let expected = bf_bytes!(input = $text; $($symbol)*);
            assert_eq!(expected, $output);
            assert_eq!(bf_bytes!(input = $text; $($letter)*), expected);

            assert_eq!(translate!($($symbol)*)($text.as_bytes()), expected);

            assert_eq!(&rewrite!($digits $($letter)*), expected);

            const TYPED: Text = <OutputOf<list![$($letter),*], list![$(Byte<$char>),*]>>::TEXT;
            assert_eq!(TYPED.as_bytes(), expected);

            const CODE: &[u8] = stringify!($($symbol)*).as_bytes();
            const EVALUATED: Output =
                evaluate::<{ CODE.len() }>(CODE.first_chunk().unwrap(), $text.as_bytes());
            assert_eq!(EVALUATED.as_bytes(), expected);

            assert_eq!(fold_bytes!($text; $($symbol)*), expected);
        }
    };
}

agree! {
    hello_world_with_nested_loops, b"Hello, world!",
    input: "" [] [],
    symbols: [
        +++[>++++[>++++++>+++++++++>+++<<<-]<-]>>.>-------.+++++++..+++.>++++++++.------------.<
        ++++++++.--------.+++.------.--------.>+.
    ],
    letters: [
        I I I B R I I I I B R I I I I I I R I I I I I I I I I R I I I L L L D E L D E R R A R D
        D D D D D D A I I I I I I I A A I I I A R I I I I I I I I A D D D D D D D D D D D D A L
        I I I I I I I I A D D D D D D D D A I I I A D D D D D D A D D D D D D D D A R I A
    ],
}

agree! {
    input_is_read_to_its_end, b"desserts",
    input: "stressed" [[7 3] [7 4] [7 2] [6 5] [7 3] [7 3] [6 5] [6 4]]
        ['s' 't' 'r' 'e' 's' 's' 'e' 'd'],
    symbols: [>,[>,]<[.<]],
    letters: [R G B R G E L B A L E],
}

agree! {
    cells_wrap_both_ways, b"\xff\x00\x80",
    input: "" [] [],
    symbols: [-.+.++[>+<++]>+.],
    letters: [D A I A I I B R I L I I E R I A],
}

agree! {
    the_tape_goes_left_and_is_scanned, b"\x02\x03\x01",
    input: "" [] [],
    symbols: [+<++<+++[>]<<.[<]>.>>.],
    letters: [I L I I L I I I B R E L L A B L E R A R R A],
}

agree! {
    clears_and_neighbours_merge, b"\x02\x02\x00\x00\x00",
    input: "" [] [],
    symbols: [+++[---]++.><<>.+[-]...],
    letters: [I I I B D D D E I I A R L L R A I B D E A A A],
}

agree! {
    a_skipped_loop_may_hold_loops, b"\x01",
    input: "" [] [],
    symbols: [[[.]+.]+.],
    letters: [B B A E I A E I A],
}

#[test]
fn rewriting_knows_every_digit_and_quits() {
    let copied = rewrite!([[0 1] [2 3] [4 5] [6 7] [8 9] [a b] [c d] [e f]] G B A G E Q A);
    let expected = bf_bytes!(input = b"\x01\x23\x45\x67\x89\xab\xcd\xef"; G B A G E Q A);
    assert_eq!(&copied, expected);
}

#[test]
fn a_spelled_program_prints_its_text() {
    const CODE: &[u8] = spell!("Hé!").as_bytes();
    let output = evaluate::<{ CODE.len() }>(CODE.first_chunk().unwrap(), b"");
    assert_eq!(output.as_bytes(), bf!(input = "Hé!"; ,[.,]).as_bytes());
}

#[test]
#[ignore = "needs ../shared"]
fn the_const_fn_runs_squares_inside_the_compiler() {
    let course = Path::new(env!("CARGO_MANIFEST_DIR"));
    let corpus = course.join("../../../shared/corpus");
    let directory = tempfile::tempdir().unwrap();
    let source = format!(
        "#[path = {module:?}] mod constant;
         #[allow(long_running_const_eval)]
         const SQUARES: constant::Output = constant::evaluate(include_bytes!({program:?}), b\"\");
         fn main() {{ print!(\"{{}}\", str::from_utf8(SQUARES.as_bytes()).unwrap()); }}",
        module = course.join("src/constant.rs"),
        program = corpus.join("squares.b"),
    );
    std::fs::write(directory.path().join("squares.rs"), source).unwrap();

    let build = Command::new("rustc")
        .args(["--edition=2024", "squares.rs"])
        .current_dir(&directory)
        .output()
        .unwrap();
    assert!(
        build.status.success(),
        "{}",
        String::from_utf8_lossy(&build.stderr)
    );

    let run = Command::new(directory.path().join("squares"))
        .output()
        .unwrap();
    assert_eq!(
        run.stdout,
        std::fs::read(corpus.join("squares.out")).unwrap()
    );
}

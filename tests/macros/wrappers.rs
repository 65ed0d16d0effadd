//! Calls from inside a `macro_rules!` macro.

use brainfold::{BF, bf, bf_bytes};

#[path = "elsewhere/mod.rs"]
mod elsewhere;

#[test]
fn fragments_of_every_kind() {
    macro_rules! run {
        ($name:ident = $cells:ty, $input:expr, $steps:literal, $program:expr) => {
            bf!($name = $cells, input = $input, max_steps = $steps, lang = letters; $program)
        };
    }
    assert_eq!(run!(cells = u16, [0], 100, "GDO"), "(ffff)");
    assert_eq!(run!(cells = u8, "a", 100, concat!("G", "O")), "(61)");
}

#[test]
fn token_trees_are_spliced() {
    macro_rules! twice {
        ($($command:tt)*) => { bf_bytes!($($command)* $($command)*) };
    }
    assert_eq!(twice!(++[->+<]>..<), &[2, 2, 4, 4]);
}

#[test]
fn input_for_the_preprocessor_shape() {
    macro_rules! echo {
        ($($byte:tt),*) => { BF!(($($byte,)* 0), G,B,O,G,E) };
    }
    assert_eq!(echo!(10, ff), "(10)(ff)");
}

#[test]
fn a_path_starts_from_the_file_that_holds_it() {
    assert_eq!(elsewhere::own_file!(), &[3]);
    assert_eq!(elsewhere::callers_file!("files/two.b"), &[2]);
}

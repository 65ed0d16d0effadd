//! Programs written as Rust tokens.

use brainfold::{bf, bf_bytes};

#[test]
fn symbols() {
    assert_eq!(bf!(++++[->++++++++<]>+.), "!");
    assert_eq!(bf![input = "hi"; ,[.,]], "hi");
    assert_eq!(bf! { input = "hi"; ,[.,] }, "hi");
}

#[test]
fn no_commands_give_no_output() {
    assert_eq!(bf!(), "");
    assert_eq!(bf!(;), "");
    assert_eq!(bf!(cells = u16;), "");
    assert_eq!(bf_bytes!(), b"");
}

#[test]
fn operators_that_rust_glues_come_apart() {
    assert_eq!(bf_bytes!(++->+++<-.>..>>+<<...), &[0, 3, 3, 3, 3, 3]);
    assert_eq!(bf_bytes!(+>>>++<<<....>>>.), &[1, 1, 1, 1, 2]);
}

#[test]
fn letters_with_commas_spaces_or_nothing_between() {
    assert_eq!(
        bf!(I, I, I, I, B, D, R, I, I, I, I, I, I, I, I, L, E, R, I, A),
        "!"
    );
    assert_eq!(bf!(I I I I B D R I I I I I I I I L E R I A), "!");
    assert_eq!(bf!(IIIIBDRIIIIIIIILERIA), "!");
    assert_eq!(bf!(IIII, B D R,IIIIIIII L,E RIA,), "!");
}

#[test]
fn a_comma_among_letters_never_reads() {
    assert_eq!(bf!(input = "x"; ,I,,O), "(1)");
}

#[test]
fn o_prints_the_whole_cell() {
    assert_eq!(bf!(O IIIIIIIIII O R D O), "(0)(a)(ff)");
    assert_eq!(bf!(cells = u32; D O), "(ffffffff)");
}

#[test]
fn q_stops_inside_any_loop_and_keeps_the_output() {
    assert_eq!(bf!(I O B B Q E E O), "(1)");
}

#[test]
#[rustfmt::skip]
fn rust_comments_are_comments() {
    let output = bf_bytes!(
        //! An inner doc comment, with commands: +++.
        /// Before an option; still a comment.
        input = [/** In a list. */ 7];
        , // a line comment, [
        /* a block - comment */ +
        [ /** Inside a loop. */ . [-] ]
        /// Last of all.
    );
    assert_eq!(output, &[8]);
    assert_eq!(bf!(/** DOC */ I /** DOC */ O), "(1)");
    assert_eq!(bf!(/** Before text. */ input = "a"; /** , */ ",."), "a");
}

#[test]
fn any_byte_survives() {
    assert_eq!(bf_bytes!(-.), b"\xff");
    assert_eq!(
        bf!(input = "\"\\n\r\n\t{é⭐\u{202e}"; ,[.,]),
        "\"\\n\r\n\t{é⭐\u{202e}"
    );
    let all: &[u8; 256] = bf_bytes!(.+[.+]);
    assert!(all.iter().copied().eq(0..=255));
}

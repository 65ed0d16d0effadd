//! The call shape of `BF!`.

use brainfold::BF;

#[test]
fn input_is_bare_hexadecimal() {
    assert_eq!(BF!((10, ff, a), G, O, G, O, G, O), "(10)(ff)(a)");
    assert_eq!(BF!((48, 69), G, A, G, A, I, O, Q, O), "Hi(6a)");
}

#[test]
fn however_rust_lexes_a_byte() {
    assert_eq!(
        BF!((1f, 0a, 0d, 7F, e1, FF, 09,), G B O G E),
        "(1f)(a)(d)(7f)(e1)(ff)(9)"
    );
    assert_eq!(BF!((0x0b, 0x1e, 0xFE), G B O G E), "(b)(1e)(fe)");
}

#[test]
fn input_may_be_empty() {
    assert_eq!(BF!(,G,I,O), "(1)");
    assert_eq!(BF!((), G, I, O), "(1)");
    assert_eq!(BF!(,), "");
}

#[test]
fn options_come_before_the_input() {
    assert_eq!(BF!(eof = max, cells = u16; (1), G,O,G,O), "(1)(ffff)");
    assert_eq!(BF!(input = "A"; ,G,O), "(41)");
}

#[test]
fn text_is_read_as_letters() {
    assert_eq!(BF!((7), "G,O"), "(7)");
}

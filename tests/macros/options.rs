//! Each option changes what it should.

use brainfold::{bf, bf_bytes};

#[test]
fn input_in_each_form() {
    assert_eq!(bf!(input = "hé"; ,[.,]), "hé");
    assert_eq!(bf_bytes!(input = b"\xff\xfe\r\n"; ,[.,]), b"\xff\xfe\r\n");
    assert_eq!(
        bf_bytes!(input = [3, 0x2a, b'x', 0b11, 0o17, 255u8, 1_0,]; ,[.,]),
        b"\x03*x\x03\x0f\xff\n"
    );
    assert_eq!(bf_bytes!(input = &[1]; ,.), &[1]);
    assert_eq!(bf_bytes!(input = []; +,.), &[0]);
    assert_eq!(
        bf!(input = concat!(env!("CARGO_PKG_NAME"), "!"); ,[.,]),
        "brainfold!"
    );
}

#[test]
fn input_is_never_translated() {
    let file = include_bytes!("files/utf16.b");
    assert_eq!(
        bf_bytes!(input = include_bytes!("files/utf16.b"); ,.,.,.,.),
        &file[..4]
    );
    assert_eq!(bf!(input = "\u{feff}a\r\nb\r"; ,[.,]), "\u{feff}a\r\nb\r");
}

#[test]
fn expect_lets_the_right_output_through() {
    assert_eq!(bf!(input = "a", expect = "b",; ,+.), "b");
    assert_eq!(bf_bytes!(expect = [255]; -.), &[255]);
}

#[test]
fn cells() {
    assert_eq!(bf!(cells = u8; D,O), "(ff)");
    assert_eq!(bf!(cells = u16; D,O), "(ffff)");
    assert_eq!(bf_bytes!(cells = u32; --.), &[0xfe]);
}

#[test]
fn eof() {
    assert_eq!(bf!(I, G, O), "(0)");
    assert_eq!(bf!(eof = zero; I,G,O), "(0)");
    assert_eq!(bf!(eof = unchanged; I,G,O), "(1)");
    assert_eq!(bf!(eof = max; I,G,O), "(ff)");
    assert_eq!(bf!(eof = error, input = [2]; I,G,O), "(2)");
}

#[test]
fn overflow() {
    assert_eq!(bf!(overflow = wrap, input = [255]; DO GIO), "(ff)(0)");
    assert_eq!(bf!(overflow = saturate, input = [255]; DO GIO), "(0)(ff)");
}

#[test]
fn read() {
    assert_eq!(bf!(read = bytes, input = "12"; G,O), "(31)");
    assert_eq!(
        bf!(read = decimal, cells = u16, input = " 12\n4096"; GO GO),
        "(c)(1000)"
    );
}

#[test]
fn lang() {
    assert_eq!(bf!(lang = letters; "I,I,O prints two."), "(2)");
    assert_eq!(bf!(lang = letters; IIO), "(2)");
    assert_eq!(bf!(lang = bf, input = "a"; ",. ALL BIG"), "a");
}

#[test]
fn limits_that_are_met_exactly_are_no_error() {
    assert_eq!(
        bf_bytes!(max_output = 3, max_tape = 0x3, max_steps = 1_000u64; +.>+.>+.),
        &[1; 3]
    );
    assert_eq!(bf_bytes!(max_steps = 18_446_744_073_709_551_615; +.), &[1]);
}

#[test]
fn without_debug_a_hash_in_text_is_a_comment() {
    assert_eq!(
        bf_bytes!(debug = false, trace = 0, messages = full; "+#."),
        &[1]
    );
}

#[test]
fn an_endless_loop_that_is_never_entered_is_no_error() {
    assert_eq!(bf_bytes!([]+.), &[1]);
}

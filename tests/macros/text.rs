//! Programs written as text.

use brainfold::{bf, bf_bytes};

#[test]
fn literals_of_every_kind() {
    assert_eq!(bf_bytes!("+ one \x2b two \u{2e}"), &[2]);
    assert_eq!(bf_bytes!(r#"+"\x2b"."#), &[1]);
    assert_eq!(bf_bytes!(b"+\xff\x00+."), &[2]);
    assert_eq!(bf_bytes!(br"+\."), &[1]);
    assert_eq!(bf_bytes!(("+.")), &[1]);
}

#[test]
fn macros_nest_and_may_have_paths() {
    assert_eq!(
        bf_bytes!(concat!("+[", concat!["-", b">+"], '<', "]>.",)),
        &[1]
    );
    assert_eq!(
        bf_bytes!(::core::concat!(std::include_str! { "files/two.b" }, ".")),
        &[2, 2]
    );
    assert_eq!(bf_bytes!(include_bytes!(concat!("files/", "two.b"))), &[2]);
    assert_eq!(bf_bytes!(concat!()), b"");
    assert_eq!(
        bf_bytes!(concat!("+.", env!("CARGO_PKG_NAME", "unused"))),
        &[1]
    );
}

#[test]
fn concat_spells_literals_as_the_compiler_does() {
    assert_eq!(
        bf!(input = concat!(0x10, -7, 1_0u8, 2.50, true, 'é'); ,[.,]),
        concat!(0x10, -7, 1_0u8, 2.50, true, 'é')
    );
    #[allow(clippy::zero_prefixed_literal)]
    let floats = concat!(01f32, -0_1_f64, 01, 1E+0_3, 1., 0x1f32);
    assert_eq!(
        bf!(input = concat!(01f32, -0_1_f64, 01, 1E+0_3, 1., 0x1f32); ,[.,]),
        floats
    );
}

#[test]
fn an_absolute_path() {
    let output = bf_bytes!(include_str!(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/macros/files/two.b"
    )));
    assert_eq!(output, &[2]);
}

#[test]
fn files_as_people_save_them() {
    assert_eq!(bf_bytes!(include_str!("files/latin1.b")), &[2]);
    assert_eq!(bf_bytes!(include_str!("files/utf16.b")), &[2]);
    assert_eq!(bf!(include_bytes!("files/utf16.b")), "\x02");
    assert_eq!(bf_bytes!(b"\xfe\xff\x00+\x04\x2b\x2b\x50\x00."), &[1]);
    assert_eq!(bf_bytes!("\u{feff}+\r\n\t+\r."), &[2]);
}

#[test]
fn a_script_line_is_skipped() {
    assert_eq!(bf_bytes!(cells = u16; include_str!("files/script.b")), &[2]);
    assert_eq!(bf_bytes!("\u{feff}#! /bin/env -S a.b\r\n++."), &[2]);
    assert_eq!(bf_bytes!("#!+.\n"), &[1]);
}

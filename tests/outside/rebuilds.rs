//! A change to anything that a call read rebuilds its crate, and nothing else does.

use std::fs;

use crate::scratch::{Scratch, succeed};

#[test]
#[ignore = "needs a build outside the workspace"]
fn editing_a_file() {
    let user = Scratch::new("edited");
    user.write(
        "src/main.rs",
        r#"use brainfold::{bf, bf_bytes};
        fn main() {
            print!(concat!(bf!(input = "a"; include_str!("text.b"))));
            print!("{}", bf!(input = "a"; include_bytes!("latin1.b")));
            print!("{}", bf_bytes!(input = "a"; include_str!("bytes.b")).escape_ascii());
            print!("{}", bf!(input = include_str!("input.txt"); ,.));
        }"#,
    );
    user.write("src/text.b", ",.")
        .write("src/latin1.b", b",. \xe9");
    user.write("src/bytes.b", ",.").write("src/input.txt", "a");
    assert_eq!(user.run(), "aaaa");
    assert_eq!(user.write("src/text.b", ",+.").run(), "baaa");
    assert_eq!(user.write("src/latin1.b", b",+. \xe9").run(), "bbaa");
    assert_eq!(user.write("src/bytes.b", ",+.").run(), "bbba");
    assert_eq!(user.write("src/input.txt", "b").run(), "bbbb");

    let built = || fs::metadata(user.binary()).unwrap().modified().unwrap();
    let before = built();
    user.run();
    assert_eq!(built(), before, "an unchanged crate was built again");
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn changing_a_variable() {
    let user = Scratch::new("variables");
    user.write(
        "src/main.rs",
        r#"use brainfold::{bf, bf_bytes};
        fn main() {
            print!(concat!(bf!(input = "a"; env!("TEXT"))));
            print!("{}", bf_bytes!(input = env!("INPUT"); ,.).escape_ascii());
        }"#,
    );
    let run = |text, input| succeed(user.cargo("run").env("TEXT", text).env("INPUT", input)).stdout;
    assert_eq!(run(",.", "x"), b"ax");
    assert_eq!(run(",+.", "x"), b"bx");
    assert_eq!(run(",+.", "y"), b"by");
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn editing_a_file_behind_a_table_or_code() {
    let user = Scratch::new("generated");
    user.write(
        "src/main.rs",
        r#"use brainfold::{bf_array, bf_expr, bf_items};
        bf_items! { input = include_str!("module"); ,[.,] }
        macro_rules! define { ($n:literal) => { const D: u8 = $n; } }
        bf_items! { input = include_str!("call"); ,[.,] }
        trait Numbers { const A: u8; const B: u8; fn c() -> u8; }
        impl Numbers for () {
            bf_items! { input = include_str!("text"); ,[.,] }
            bf_items! { input = include_bytes!("value"); ,[.,] }
            bf_items! { input = include_bytes!("body"); ,[.,] }
        }
        fn main() {
            let [array] = bf_array!(element = u8, input = include_str!("array"); ,[.,]);
            let expression = bf_expr!(input = include_str!("expression"); ,[.,]);
            print!("{array}{expression}{}{}{}{}{D}", module::N, <()>::A, <()>::B, <()>::c());
        }"#,
    );
    // The program stops at a zero, and a byte after it makes the file other than UTF-8.
    let files: [(_, &[u8]); 7] = [
        ("src/array", b"0"),
        ("src/expression", b"0"),
        ("src/module", b"mod module { pub const N: u8 = 0; }"),
        ("src/text", b"const A: u8 = 0;"),
        ("src/value", b"const B: u8 = 0;\0\xff"),
        ("src/body", b"fn c() -> u8 { 0 }\0\xff"),
        ("src/call", b"define!(0);"),
    ];
    for (path, contents) in files {
        user.write(path, contents);
    }
    assert_eq!(user.run(), "0000000");
    for (edits, (path, contents)) in (1..).zip(files) {
        let edited = contents.iter().map(|&byte| byte + u8::from(byte == b'0'));
        let output = user.write(path, edited.collect::<Vec<_>>()).run();
        assert_eq!(output, format!("{:0<7}", "1".repeat(edits)));
    }
}

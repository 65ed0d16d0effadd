//! What reaches a user's binary.

use std::fs;

use crate::scratch::Scratch;

#[test]
#[ignore = "needs a build outside the workspace"]
fn holds_the_output_and_neither_program_nor_engine() {
    let program = ",[+.,] an unmistakable comment >><<>><<>>><<<";
    let user = Scratch::new("lean");
    user.write("src/program.b", program).write(
        "src/main.rs",
        r#"fn main() {
            print!("{}", brainfold::bf!(input = "ntsotslnmdx"; include_str!("program.b")));
            print!("{}", brainfold::bf_bytes!(input = "abc"; include_str!("program.b")).len());
        }"#,
    );
    assert_eq!(user.run(), "outputmoney3");

    let binary = String::from_utf8_lossy(&fs::read(user.binary()).unwrap()).into_owned();
    assert!(binary.contains("outputmoney"));
    let absent = [
        "unmistakable",
        ">><<>><<>>><<<",
        "ntsotslnmdx",
        "bf_engine",
        "bf_runtime",
        "memmap",
    ];
    for text in absent {
        assert!(!binary.contains(text), "the binary holds {text}");
    }
}

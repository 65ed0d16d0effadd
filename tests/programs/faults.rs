//! The faults of a Pythonic program.

use brainfold::{Program, RunError, bf_compile};

/// The output, and the text of the fault.
fn run(program: Program, input: &[u8]) -> (String, Option<String>) {
    let mut output = Vec::new();
    let fault = program.run(input, &mut output).err().map(|error| {
        assert!(matches!(error, RunError::Fault(_)), "{error:?}");
        error.to_string()
    });
    (String::from_utf8(output).unwrap(), fault)
}

#[test]
fn a_fault_is_an_error_unless_the_call_asks_to_print_it() {
    let printing = bf_compile!(faults = print; include_str!("files/divide.bfun"));
    assert_eq!(run(printing, b"0"), ("EZ".to_owned(), None));

    let failing = bf_compile!(include_str!("files/divide.bfun"));
    assert_eq!(run(failing, b"2"), ("4\n".to_owned(), None));
    let (output, fault) = run(failing, b"0");
    let fault = fault.unwrap();
    assert_eq!(output, "EZ");
    assert!(
        fault.contains("by zero") && fault.ends_with("divide.bfun:3"),
        "{fault}"
    );

    let fault = run(printing, b"7").1.unwrap();
    assert!(
        fault.contains("no \"7\" here") && fault.ends_with("divide.bfun:2"),
        "{fault}"
    );
}

#[test]
fn a_fault_in_the_library_is_placed_at_the_call() {
    let program = bf_compile!(
        lang = pythonic;
        "import \"structs/list\"\nempty = list()\nprint(empty[0])"
    );
    let fault = run(program, b"").1.unwrap();
    assert!(
        fault.contains("index outside a list") && fault.ends_with(":3"),
        "{fault}"
    );
}

#[test]
fn a_program_that_reads_text_refuses_a_zero() {
    let second = bf_compile!(lang = brainfix; "function main() { scan a; scan b; printd b; }");
    assert_eq!(second.run_bytes(b"1 2").unwrap(), b"002");
    let result = second.run_bytes(b"1 \0 2");
    assert!(matches!(result, Err(RunError::ZeroByte(2))), "{result:?}");
}

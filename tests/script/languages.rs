//! High-level languages: extensions, imports and faults.

use std::fs;

use brainfold::script::{ErrorKind, Faults, Lang, Options, Script};
use tempfile::TempDir;

use crate::run;

fn pythonic() -> Options {
    Options::default().lang(Lang::Pythonic)
}

#[test]
fn open_follows_imports_and_lists_the_files() {
    let folder = TempDir::new().unwrap();
    let [main, part] = ["main.bfun", "part.bfun"].map(|name| folder.path().join(name));
    fs::write(&main, "import \"./part\"\nprintln(six * 7)").unwrap();
    fs::write(&part, "six = 6").unwrap();
    let script = Script::open(&main, Options::default()).unwrap();
    assert_eq!(script.run_bytes(b"").unwrap(), b"42\n");
    assert_eq!(script.files(), [main, part]);
}

#[test]
fn new_imports_from_the_library_but_no_file() {
    let source = "import \"structs/range\"\nfor (i in range(0, 3)) { print(i) }";
    assert_eq!(run(source, pythonic(), b"").unwrap(), b"012");

    // The file exists, since tests run in the package's directory.
    let error = Script::new("import \"./examples/languages/sort\"", pythonic()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Source);
    assert_eq!(
        error.to_string(),
        "a program given as text cannot import a file"
    );
    assert!(error.report().contains("<program>:1:"), "{error:?}");
}

#[test]
fn a_fault_is_an_error_at_its_line_unless_it_is_to_be_printed() {
    let source = "x = 0 print(1)\nprintln(5 / x)";
    let error = run(source, pythonic(), b"").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Fault);
    assert!(error.output().starts_with(b"1"));
    assert!(error.report().contains("<program>:2:"), "{error:?}");

    let printing = pythonic().faults(Faults::Print);
    assert_eq!(run(source, printing, b"").unwrap(), b"1EZ");
    let error = run("assert(1 == 2)", printing, b"").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Fault);
}

#[test]
fn brainfix_and_basm_give_the_value_that_was_meant_or_fail() {
    let options = Options::default().lang(Lang::BrainFix);
    let brainfix = |body: &str, options, input: &str| {
        let source = format!("function main() {{\n scan n;\n {body}\n}}");
        run(&source, options, input.as_bytes())
    };
    assert_eq!(brainfix("printd n;", options, "5040").unwrap(), b"5040");
    let stopped = brainfix("for i = 0:n break;", options, "2");
    assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Source);
    for (body, input, code) in [
        ("printd 5 / n;", "0", b"EZ"),
        ("printd n * n;", "70000", b"EO"),
        ("a = [1, 2]; printd a[n];", "2", b"EI"),
    ] {
        let error = brainfix(body, options, input).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Fault);
        assert!(error.report().contains("<program>:3:"), "{error:?}");
        assert_eq!(
            brainfix(body, options.faults(Faults::Print), input).unwrap(),
            code
        );
    }
    let basm = run("[main] [ PSTR 0 \"it’s\"; ]", options.lang(Lang::Basm), b"");
    assert_eq!(basm.unwrap(), "it’s".as_bytes());
}

#[test]
fn a_string_in_another_encoding_is_refused_by_name() {
    let error = Script::new(b"print(\"\xc4\xe0\")", pythonic()).unwrap_err();
    assert!(error.to_string().contains("not UTF-8"), "{error:?}");
}

#[test]
fn a_program_that_reads_text_refuses_a_zero() {
    let script = Script::new("print(readline())", pythonic()).unwrap();
    let input = &b"a\0b\0"[..];
    let errors = [
        script.run_bytes(input).err(),
        script.run(input, Vec::new()).err(),
    ];
    for error in errors.map(Option::unwrap) {
        assert_eq!(error.kind(), ErrorKind::Io);
        assert!(error.report().contains("holds a 0 byte"), "{error:?}");
    }
}

#[test]
fn a_full_heap_is_a_fault() {
    let error = run("l = [1]\nl = l * 60000 + l * 60000", pythonic(), b"").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Fault);
    assert!(error.report().contains("<program>:2:"), "{error:?}");
}

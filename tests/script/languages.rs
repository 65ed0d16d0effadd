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

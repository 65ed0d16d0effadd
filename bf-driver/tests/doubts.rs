//! Texts that were written for other options than the call has, and those that only look so.

use std::fs;
use std::path::Path;

use bf_driver::{Caller, Setup};
use bf_engine::diagnostic::Diagnostic;
use bf_engine::options::{Lang, Options};
use bf_engine::source::Sources;
use bf_engine::{Cells, Eof};
use bf_trials::shared;

fn doubt(options: Options, file: &str, text: impl AsRef<[u8]>) -> Option<Diagnostic> {
    let mut sources = Sources::default();
    let added = sources.add_contents(Path::new(file), text.as_ref());
    added.unwrap();
    let setup = Setup::new(Caller::Script, options, sources.files()).unwrap();
    setup.check_options(&sources).err()
}

fn is_foreign(text: impl AsRef<[u8]>) -> bool {
    doubt(Options::default(), "a.txt", text).is_some_and(|it| it.cause.contains("another language"))
}

#[test]
fn a_program_in_another_language_is_refused() {
    for text in [
        "println(6 * 7)",
        "x = 1",
        "print 42",
        "print (6 * 7)",
        "print(\"hi)",
        "[main] [ PSTR 0 \"hi\"; ]",
        "puts 'a+++.'",
        "print(\"+\" * 3, \"----\", '.')  # prints +++.",
        "\"\"\"A table.\n\n>>> rows[-1]\n\"\"\"\nrows = [[], [1.5, -2.]]\nprint(rows[0].count(1))",
        "for (i in range(9)) {\n  a[i] = a[i - 1] << 1\n}",
        "/* ---- . ---- */\nfunction main() { prints \"hi\"; }",
        "#include <stdio.h>\nint main() { for (;i < 9; i++) putchar(p->c); }",
        "fn main<'a>() -> Vec<Vec<u8>> {\n  (0..9)\n    .collect()\n}",
        "[main] [\n  INCR 0 65;\n  OUT 0;\n]",
        "a: 65\nout a",
        "'''\nTitle\n-----\n'''\nlog(`a\n----`)",
    ] {
        assert!(is_foreign(text), "{text}");
    }
}

#[test]
fn brainfuck_may_have_pseudo_code_in_its_comments() {
    for text in [
        "",
        "only a comment; it has (some) punctuation, too.",
        "print(x) ++++++++[>++++++++<-]>+.",
        "cat(),[.,]",
        "x = read() ,\nwhile (x) [\n  print(x) .\n  x = read() ,\n]",
        "x = getchar(), putchar(x) .",
        "// while (x) print(x)\n# y = f(x)\n,[.,]",
        "[ a[i] = f(x, y) - 1; ]\n,.",
        "x = 2 ++ y = 1 >+",
        "x = 0 [-]",
        "f(x) it's ,[.,] isn't it",
        "a = 3 +++ it's \"open +.",
        "read 1 byte, then print it.",
    ] {
        assert!(!is_foreign(text), "{text}");
    }
}

#[test]
fn an_extension_or_lang_settles_the_language() {
    let with = |lang| Options {
        lang,
        ..Options::default()
    };
    assert!(doubt(with(None), "table.py", "print(1)").is_some());
    assert!(doubt(with(None), "a.bfx.txt", "+.").is_some());
    for (lang, file) in [
        (Some(Lang::Bf), "a.bfx.txt"),
        (None, "a.B"),
        (None, "a.bfx.bf"),
    ] {
        assert_eq!(doubt(with(lang), file, "print(1)"), None, "{file}");
    }
}

#[test]
fn the_name_of_a_file_is_no_program() {
    let is_refused = |text| {
        let mut sources = Sources::default();
        sources.add_text("a", text);
        let setup = Setup::new(Caller::Script, Options::default(), &[""; 0]).unwrap();
        setup.check_options(&sources).is_err()
    };
    for name in ["hello.b", "table.py", "../my programs/crc-32.BFUN"] {
        assert!(is_refused(name), "{name}");
    }
    for program in ["-.b", "+. from hello.b", "--- three.done", "a."] {
        assert!(!is_refused(program), "{program}");
    }
}

#[test]
fn a_script_line_asks_for_each_option_that_would_change_the_result() {
    let help =
        |options, line: &str| Some(doubt(options, "a", format!("#!{line}\n+."))?.help.unwrap());
    let plain = Options::default();
    for (line, expected) in [
        (
            "/usr/bin/env -S brainfold run --cells u16",
            "add `cells = u16`",
        ),
        ("/bin/brainfold.exe --cells=32", "add `cells = u32`"),
        (
            "/bin/brainfold --eof -1\t--read 'decimal'",
            "add `eof = max` and `read = decimal`",
        ),
        (
            "/bin/brainfold --overflow saturate",
            "add `overflow = saturate`",
        ),
        ("/bin/brainfold --lang letters", "add `lang = letters`"),
    ] {
        assert_eq!(help(plain, line).as_deref(), Some(expected));
    }
    for line in [
        "/bin/other --cells 16",
        "/bin/brainfold --cells 8 --max-steps 9 --bang",
    ] {
        assert_eq!(help(plain, line), None, "{line}");
    }
    let set = Options {
        cells: Some(Cells::U8),
        eof: Some(Eof::Max),
        ..plain
    };
    assert_eq!(help(set, "/bin/brainfold --cells 16 --eof max"), None);
    assert!(doubt(plain, "a", "#!/bin/brainfold --bang\n,.!a").is_some());
}

#[test]
#[ignore = "needs ../shared"]
fn every_public_program_is_told_apart_without_its_extension() {
    let programs = ["", "../workloads"].map(|folder| fs::read_dir(shared::path(folder)).unwrap());
    let programs = programs
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().path());
    let programs = Vec::from_iter(programs.filter(|path| path.extension().unwrap() == "b"));
    assert!(programs.len() > 50);
    let setup = Setup::new(Caller::Script, Options::default(), &[""; 0]).unwrap();
    for path in programs {
        let mut sources = Sources::default();
        sources
            .add_bytes("a", None, &fs::read(&path).unwrap())
            .unwrap();
        assert_eq!(setup.compile(&mut sources).err(), None, "{path:?}");
    }
    for case in ["basm", "brainfix", "pythonic"]
        .into_iter()
        .flat_map(shared::language_cases)
    {
        assert!(
            is_foreign(fs::read(&case.program).unwrap()),
            "{:?}",
            case.program
        );
    }
}

//! A first line that names the interpreter.

use crate::call::{Folder, LETTER_A, call};

const LINE: &str = "#!/usr/bin/env -S brainfold run --no-jit [BEGIN, \"a.b";

#[test]
fn it_changes_no_result_in_any_language() {
    let programs = [
        ("bf", LETTER_A),
        ("letters", "IIIIIIIIBRIIIIIIIILDERIA"),
        ("basm", "[main] [\nINCR 0 'A';\nOUT 0;\n]"),
        ("brainfix", "function main()\n{\nprint 'A';\n}"),
        ("pythonic", "print(\"A\")"),
        ("bfasm", "out 65"),
    ];
    for (lang, program) in programs {
        let text = format!("{LINE}\n{program}");
        for saved in [
            text.clone(),
            format!("\u{feff}{}", text.replace('\n', "\r\n")),
        ] {
            let folder = Folder::new().with("a", &saved);
            assert_eq!(folder.call(&["a", "--lang", lang]).text(), "A", "{lang}");
        }
    }
}

#[test]
fn it_is_skipped_in_every_file_and_keeps_its_number() {
    let folder = Folder::new()
        .with("a.bfun", format!("{LINE}\nimport \"./b\""))
        .with("b.bfun", format!("{LINE}\nprint(7)"))
        .with("open.b", format!("{LINE}\n+["));
    assert_eq!(folder.call(&["a.bfun"]).text(), "7");
    folder.call(&["open.b"]).says(1, "--> open.b:2:2");
}

#[test]
fn only_a_first_line_with_a_path_is_one() {
    let commands = |text| call(&["build", "-e", text]).text();
    for skipped in ["#!/a+\n.", "#! \t/Z+\n.", "#!/a+\r."] {
        assert_eq!(commands(skipped), ".\n", "{skipped:?}");
    }
    assert_eq!(commands("#!/a+."), "\n");
    for kept in ["#!+.", "#!/+.", "#!a+.", "#!\n/a+.", " #!/a+.", "\n#!/a+."] {
        assert_eq!(commands(kept), "+.\n", "{kept:?}");
    }
}

#[test]
#[cfg(unix)]
fn the_system_runs_a_script_through_it() {
    // The shell writes the files: one that this process had open could still be busy.
    let script = r#"
        PATH=$(dirname "$BRAINFOLD"):$PATH
        printf '%s\n' '#!/usr/bin/env -S brainfold run --cells u16' '++++[->++++++++<]>+.' > first
        printf '%s\n' '#!/usr/bin/env brainfold' ',[.,]' > second
        chmod +x first second
        ./first && ./second --input hi"#;
    assert_eq!(Folder::new().shell(script).text(), "!hi");
}

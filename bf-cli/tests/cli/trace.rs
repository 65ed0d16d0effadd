//! `brainfold trace`. The tests in `bf-trace/page/test` drive its page in a browser.

#[cfg(unix)]
mod advice;
mod from;
mod lines;

use std::fs;

use crate::call::{CAT, Folder, call};

#[test]
fn the_text_has_a_picture_for_each_command() {
    let text = Folder::new().feed(&["trace", "-e", ",+."], b"ab").text();
    let pictures: Vec<_> = text.split_terminator("\n\n").collect();
    assert_eq!(pictures.len(), 3);
    for words in [
        "after command 3",
        "1 | ,+.\n  |   ^",
        "[98]",
        "left    \"b\"",
        "far \"b\"",
    ] {
        assert!(pictures[2].contains(words), "no {words:?} in:\n{text}");
    }
}

#[test]
fn a_long_run_is_cut_short_and_says_so() {
    for (flags, length) in [(&[][..], 1000), (&["--trace", "5"], 5)] {
        let reply = call(&[&["trace", "-e", "+[>+]"], flags].concat());
        let reply = reply.says(0, &format!("cut short after {length} commands"));
        let text = String::from_utf8(reply.stdout).unwrap();
        assert_eq!(text.matches("trace: after").count(), length);
    }
    assert!(
        call(&["trace", "-e", "++", "--trace", "2"])
            .text()
            .contains("[2]")
    );
}

#[test]
fn a_loop_that_provably_never_ends_is_an_error_and_not_a_cut() {
    let folder = Folder::new().with("a.basm", "[main] [\nINCR 0 3;\nRAW \"[--]\";\n]");
    let calls: [&[&str]; 6] = [
        &["-e", "+++[--]"],
        &["-e", "+++[--]", "--html", "a.html"],
        &["-e", ",[.]", "--input", "a", "--trace", "5"],
        &["-e", "+++[--]", "--from", "1:5", "--visit", "900"],
        &["-e", "+++[--].", "--from", "1:8"],
        &["a.basm", "--from", "3"],
    ];
    for args in calls {
        let reply = folder.call(&[&["trace"], args].concat());
        let reply = reply.says(1, "error: this loop never ends");
        assert!(!reply.stderr.contains("cut short"), "{args:?}");
    }
    assert!(folder.read("a.html").contains("this loop never ends"));
    // The first of these ends, and the second is cut before its loop.
    for program in ["++++[--]", "++++++++[]"] {
        call(&["trace", "-e", program, "--trace", "7"]).says(0, "cut short after 7");
    }
}

#[test]
fn a_fault_ends_the_trace_which_is_still_written() {
    let folder = Folder::new();
    let args = ["trace", "-e", "+[>+]", "--max-tape", "3"];
    assert!(!folder.call(&args).says(1, "`--max-tape`").stdout.is_empty());
    folder
        .call(&[&args[..], &["--html", "a.html"]].concat())
        .says(1, "`--max-tape`");
    assert!(folder.read("a.html").contains(r#""kind":"failed""#));
}

#[test]
fn a_high_level_program_is_traced_in_its_own_source() {
    let folder = Folder::new().with("a.basm", "[main] [\nINCR 0 1;\n]");
    assert!(
        folder
            .call(&["trace", "a.basm"])
            .text()
            .contains("2 | INCR 0 1;")
    );
}

#[test]
fn no_text_of_a_program_can_end_a_script_of_the_page() {
    let markup = "</script><!--<script></SCRIPT>";
    let program = format!("{markup}{CAT}");
    let page = call(&["trace", "-e", &program, "--input", markup, "--html", "-"]).text();
    assert_eq!(page.to_lowercase().matches("</script").count(), 2);
    assert!(!page.contains("<!--"));
}

#[test]
#[ignore = "slow"]
fn a_page_of_100_000_commands_is_under_5_mb_whatever_the_program() {
    let programs = [
        ("+[>+.]".to_owned(), "bf"),
        ("<".repeat(100_001), "bf"),
        ("+\0\0\0\0\0\0\0\0\n\0\0\0\0\0\0\0\0".repeat(100_001), "bf"),
        ("DBOOOOOOOOOOOOOOOODE".to_owned(), "letters"),
    ];
    for (program, lang) in programs {
        let folder = Folder::new().with("a", program);
        let args = [
            "trace", "a", "--html", "a.html", "--cells", "u32", "--lang", lang,
        ];
        folder
            .call(&args)
            .says(0, "cut short after 100_000 commands");
        let size = fs::metadata(folder.path("a.html")).unwrap().len();
        assert!(size < 5_000_000, "{size} bytes");
    }
}

#[test]
fn a_page_too_long_for_a_browser_is_refused() {
    call(&["trace", "-e", "+[]", "--html", "-", "--trace", "9_000_000"]).says(2, "at most");
}

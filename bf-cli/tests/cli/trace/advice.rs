//! What a trace tells its user to run next is a command that works.

use crate::call::{Folder, Reply};

const COUNT: &str = "function main() {\n    for i = 1:20000\n        print 46;\n}\n";

/// Runs the command in backquotes that follows `words`, as a user who pastes it would.
#[track_caller]
fn follow(folder: &Folder, message: &str, words: &str) -> Reply {
    let line = message.lines().find(|line| line.contains(words));
    let command = line.and_then(|line| line.split_once("`brainfold ")?.1.strip_suffix('`'));
    let command = command.unwrap_or_else(|| panic!("no command after {words:?} in:\n{message}"));
    folder.shell(&format!(r#""$BRAINFOLD" {command}"#))
}

#[test]
fn a_cut_trace_offers_one_ten_times_as_long() {
    let folder = Folder::new().with("it's.bfx", COUNT);
    let calls: [(&[&str], _); 4] = [
        (&["-e", "+[ $HOME >+]", "--trace=7"], "70 commands"),
        (
            &["--trace", "7", "--html", "a.html", "--", "it's.bfx"],
            "70 commands",
        ),
        (&["it's.bfx", "--lines", "7"], "70 lines"),
        (
            &["it's.bfx", "--lines", "7", "--html", "a.html"],
            "70 lines",
        ),
    ];
    for (args, longer) in calls {
        let reply = folder.call(&[&["trace"], args].concat());
        follow(&folder, &reply.stderr, "to see more").says(0, &format!("after {longer}"));
    }
}

#[test]
#[ignore = "slow: fills a page to its limit"]
fn a_page_is_never_advised_to_grow_past_its_limit() {
    let folder = Folder::new().with("a.b", "-[>-[>++++++++++++[-]<-]<-]");
    let args = ["trace", "a.b", "--html", "a.html", "--trace", "200_001"];
    let reply = folder.call(&args).says(0, "--trace 2_000_000`");
    let full = follow(&folder, &reply.stderr, "to see more").says(0, "2_000_000 commands");
    // The rest of the run fits in one more page.
    follow(&folder, &full.stderr, "holds no more").text();
    let page = folder.read("a.html");
    assert!(page.contains(r#""start":{"place":"column"#) && page.contains(r#""kind":"finished""#));
}

#[test]
fn the_advice_says_when_standard_input_must_come_again() {
    let args = ["trace", "-e", ",[-]", "--trace", "5"];
    (Folder::new().feed(&args, b"a")).says(0, "give the same standard input to `brainfold");
    (Folder::new().call(&[&args[..], &["--input", "a"]].concat())).says(0, "run `brainfold");
    let piped = [&args[..], &["--input-file", "-"]].concat();
    (Folder::new().feed(&piped, b"a")).says(0, "give the same standard input to `brainfold");
}

#[test]
fn the_advice_for_a_page_holds_the_text_that_was_piped_to_it() {
    let folder = Folder::new();
    for flags in [&[][..], &["--input-file", "-"]] {
        // The trace is cut before its first read.
        let args = [
            "trace",
            "-e",
            "><><><,[.,]",
            "--trace",
            "5",
            "--html",
            "a.html",
        ];
        let reply = folder.feed(&[&args[..], flags].concat(), b"it's");
        assert!(folder.read("a.html").contains(r#""input":"it's""#));
        follow(&folder, &reply.stderr, "to see more, run").text();
        assert!(folder.read("a.html").contains(r#""output":"it's""#));
        (folder.feed(&[&args[..], flags].concat(), b"\xff")).says(0, "the same standard input");
    }
}

#[test]
fn the_advice_starts_where_its_trace_did() {
    let folder = Folder::new().with("a.bfx", COUNT);
    let reply = folder.call(&[
        "trace", "a.bfx", "--from=3", "--visit", "77", "--trace", "5",
    ]);
    let longer = follow(&folder, &reply.stderr, "to see more").says(0, "after 50 commands");
    assert!(longer.stdout.starts_with(&reply.stdout));
    let by_line = follow(&folder, &reply.stderr, "by source line").stdout;
    assert!(by_line.starts_with(b"a.bfx:3\n    3 | print 46;\n    i = 77\n"));
}

/// The page's script puts a line's command together in the same way.
#[test]
fn the_command_for_a_line_works_whatever_the_files_are_called() {
    let names = [
        ("2", "a.html", "a-commands.html"),
        ("f:2", "pages/a.htm", "pages/a-commands.htm"),
        ("-f.bfx", "-a.html", "-a-commands.html"),
    ];
    for (file, page, second) in names {
        let folder = (Folder::new().with("pages/.keep", ""))
            .with("main.bfx", "function main() {\n    f();\n}")
            .with(file, "function f() {\n    print 65;\n}");
        let html = format!("--html={page}");
        let args = ["trace", &html, "--lang=brainfix", "--", "main.bfx", file];
        folder.call(&args).text();
        let page = folder.read(page);
        let texts = |key| Vec::from_iter(page.split_once(key).unwrap().1.split('"').step_by(2));
        let (command, place) = (texts(r#""command":[""#), texts(r#""places":[""#)[1]);
        let start = command[0].strip_prefix("brainfold").unwrap();
        let script = format!(r#""$BRAINFOLD"{start} --from {place}{}"#, command[1]);
        folder.shell(&script).text();
        assert!(folder.read(second).contains(&format!("line 2 of {file}\"")));
    }
}

#[test]
#[ignore = "slow: fills a page to its limit"]
fn a_full_page_of_a_lines_commands_leads_to_the_later_lines() {
    let program = "function main() {\n    for i = 1:20000\n        j = i * i;\n}\n";
    let folder = Folder::new().with("a.bfx", program);
    let flags = ["--from=3", "--visit=900", "--trace=2_000_000"];
    let full = folder.call(&[&["trace", "a.bfx", "--html=a.html"], &flags[..]].concat());
    follow(&folder, &full.stderr, "holds no more commands").text();
    let page = folder.read("a-lines.html");
    assert!(page.contains(r#""start":{"place":"line 3","visit":900}"#));
    assert!(page.contains(r#""kind":"finished""#));
}

#[test]
fn a_high_level_trace_by_command_names_the_one_by_line() {
    let folder = Folder::new()
        .with("long.bfx", COUNT)
        .with("short.basm", "[main] [ INCR 0 1; ]");
    let cut = folder.call(&["trace", "long.bfx", "--trace", "5"]).stderr;
    follow(&folder, &cut, "by source line").says(0, "after 1000 lines");
    let whole = folder.call(&["trace", "short.basm"]).text();
    let by_line = follow(&folder, &whole, "by source line").text();
    assert!(by_line.starts_with("short.basm:1\n"), "{by_line}");
}

#[test]
#[ignore = "slow"]
fn a_recursion_too_deep_for_a_page_is_seen_as_text() {
    let program = "func f(n) {\n    if (n) f(n - 1) else end\n}\nf(1002)\n";
    let folder = Folder::new().with("a.bfun", program);
    let reply = folder.call(&["trace", "a.bfun", "--html", "a.html"]);
    let reply = reply.says(0, "cut short after 1000 lines");
    let text = follow(&folder, &reply.stderr, "to see more as text").text();
    assert_eq!(text.matches("a.bfun:2\n").count(), 1003);
}

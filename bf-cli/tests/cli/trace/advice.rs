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
        (&["-e", "+[ $HOME ]", "--trace=7"], "70 commands"),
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
fn a_page_is_never_advised_to_grow_past_its_limit() {
    let folder = Folder::new().with("a.b", "-[>-[>++++++++++++[-]<-]<-]#");
    let args = ["trace", "a.b", "--html", "a.html", "--trace", "200_001"];
    let reply = folder.call(&args).says(0, "--trace 2_000_000`");
    let full = follow(&folder, &reply.stderr, "to see more").says(0, "2_000_000 commands");
    follow(&folder, &full.stderr, "holds no more").says(0, "the program shows its state");
}

#[test]
fn the_advice_says_when_standard_input_must_come_again() {
    let args = ["trace", "-e", ",[]", "--trace", "5"];
    (Folder::new().feed(&args, b"a")).says(0, "give the same standard input to `brainfold");
    (Folder::new().call(&[&args[..], &["--input", "a"]].concat())).says(0, "run `brainfold");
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

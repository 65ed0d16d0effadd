//! Progress, which only a terminal gets.

use std::io::Read;

use crate::call::{Folder, LETTER_A};

#[test]
#[ignore = "needs `script` from util-linux"]
fn a_silent_run_shows_progress_below_its_output() {
    let folder = Folder::new().with("silent.b", format!("{LETTER_A}[]"));
    let command = r#"TERM=xterm exec timeout --foreground 120 "$BRAINFOLD" run silent.b"#;
    let mut script = folder.start("script", &["-qc", command, "/dev/null"]);
    let mut screen = Vec::new();
    let mut terminal = std::io::BufReader::new(script.stdout.take().unwrap()).bytes();
    while !screen.ends_with(b" steps") {
        screen.push(terminal.next().expect("no progress appeared").unwrap());
    }
    script.kill().unwrap();
    script.wait().unwrap();
    let screen = String::from_utf8_lossy(&screen);
    let (first_line, rest) = screen.split_once('\n').unwrap();
    assert!(first_line.starts_with('A'), "{screen:?}");
    assert!(rest.contains("running for "), "{screen:?}");
}

//! `brainfold` between other processes.

use std::io::{self, Read, Write};
use std::process::{Child, ChildStdout};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::call::{BRAINFOLD, CAT, Folder, LETTER_A, Reply};

/// Only there so that a failing test ends.
const TIMEOUT: Duration = Duration::from_secs(120);

/// A process that is still running, and is ended with the test.
struct Partner {
    child: Child,
    bytes: mpsc::Receiver<io::Result<u8>>,
    _folder: Folder,
}

impl Partner {
    fn start(args: &[&str]) -> Self {
        let folder = Folder::new();
        let mut child = folder.start(BRAINFOLD, args);
        let stdout: ChildStdout = child.stdout.take().unwrap();
        let (sender, bytes) = mpsc::channel();
        let mut stream = io::BufReader::new(stdout).bytes();
        thread::spawn(move || stream.try_for_each(|byte| sender.send(byte)));
        Self {
            child,
            bytes,
            _folder: folder,
        }
    }

    fn hear(&self) -> u8 {
        self.bytes.recv_timeout(TIMEOUT).unwrap().unwrap()
    }

    fn say(&mut self, text: &[u8]) {
        self.child.stdin.as_mut().unwrap().write_all(text).unwrap();
    }
}

impl Drop for Partner {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[test]
fn each_prompt_comes_before_its_read() {
    let successor = format!("{LETTER_A}>,[+.<.>,]");
    for flags in [&[][..], &["--no-jit"], &["--trace", "400"]] {
        let mut partner = Partner::start(&[&["run", "-e", &successor], flags].concat());
        let mut stderr = partner.child.stderr.take().unwrap();
        thread::spawn(move || io::copy(&mut stderr, &mut io::sink()));
        for letter in b'a'..=b'y' {
            assert_eq!(partner.hear(), b'A');
            partner.say(&[letter]);
            assert_eq!(partner.hear(), letter + 1);
        }
        partner.child.stdin = None;
        assert!(partner.child.wait().unwrap().success());
    }
}

#[test]
fn a_dialogue_may_follow_the_bang() {
    let mut partner = Partner::start(&["-", "--bang"]);
    partner.say(format!("{LETTER_A}{CAT}!").as_bytes());
    assert_eq!(partner.hear(), b'A');
    partner.say(b"x");
    assert_eq!(partner.hear(), b'x');
}

#[test]
fn a_decimal_read_waits_for_no_more_than_its_number() {
    let mut partner = Partner::start(&["run", "-e", CAT, "--read", "decimal"]);
    partner.say(b"65\n");
    assert_eq!(partner.hear(), b'A');
}

#[test]
fn output_arrives_while_the_program_still_computes() {
    for endless in ["[]", "[--]", "[>+<]", "[>+[-]<]"] {
        for flags in [&[][..], &["--no-jit"]] {
            let program = format!("{LETTER_A}{endless}");
            let mut partner = Partner::start(&[&["run", "-e", &program], flags].concat());
            assert_eq!(partner.hear(), b'A');
            assert!(
                partner.child.try_wait().unwrap().is_none(),
                "{endless} ended"
            );
        }
    }
}

#[test]
fn a_closed_pipe_ends_every_command_quietly() {
    let folder = Folder::new().with("long.b", ",.".repeat(100_000));
    let calls: [&[&str]; 5] = [
        &["run", "-e", "+[.]"],
        &["run", "-e", "+[.]", "--no-jit"],
        &["trace", "-e", "+[]", "--trace", "1_000_000_000"],
        &["build", "long.b"],
        &["explain", "long.b"],
    ];
    for args in calls {
        let mut child = folder.start(BRAINFOLD, args);
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        assert_eq!(Reply::of(child, b"").bytes(), b"");
    }
}

#[test]
fn a_closed_pipe_hides_no_verdict() {
    // Each program reads first, so that it writes only once the pipe is closed.
    let folder = Folder::new();
    let unread = |args: &[&str]| {
        let mut child = folder.start(BRAINFOLD, args);
        child.stdout = None;
        Reply::of(child, b"ab")
    };
    unread(&["-e", CAT, "--expect", "ab"]).bytes();
    unread(&["-e", CAT, "--expect", "aB"]).says(1, "differs from");
    unread(&["-e", CAT, "--show", "error"]).says(1, r#"output: "ab""#);
    unread(&["-e", ",.+[>+]", "--max-tape", "9"]).says(1, "the tape grew");
}

#[test]
#[cfg(target_os = "linux")]
fn a_failing_stream_is_named() {
    let folder = Folder::new();
    for command in ["run", "build", "explain", "trace"] {
        let reply = folder.shell(&format!(r#""$BRAINFOLD" {command} -e +. > /dev/full"#));
        reply.says(
            1,
            "cannot write to standard output: no space left on device\n",
        );
    }
    for args in [
        "--help",
        "--version",
        "help run",
        "run -h",
        "completions bash",
    ] {
        let reply = folder.shell(&format!(r#""$BRAINFOLD" {args} > /dev/full"#));
        reply.says(1, "cannot write to standard output");
    }
    let reply = folder.shell(r#""$BRAINFOLD" run -e , < ."#);
    reply.says(1, "cannot read standard input: is a directory\n");
    folder
        .shell(r#""$BRAINFOLD" run -e ] 2> /dev/full"#)
        .says(1, "");
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "slow"]
fn a_stream_larger_than_memory_passes_through() {
    let bytes = bf_trials::tier::cases("150000000", "1000000000");
    let script = format!(
        r#"yes | head -c {bytes} | (ulimit -v 100000; "$BRAINFOLD" run -e ',[.,]') | wc -c"#
    );
    assert_eq!(Folder::new().shell(&script).text().trim(), bytes);
}

//! Calls the binary in a folder of its own.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::thread;

use tempfile::TempDir;

pub const BRAINFOLD: &str = env!("CARGO_BIN_EXE_brainfold");
/// Copies its input.
pub const CAT: &str = ",[.,]";
/// Prints `A`.
pub const LETTER_A: &str = "++++++++[>++++++++<-]>+.";

/// A temporary working directory.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// Adds a file.
    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Starts `program` here, with a pipe for each standard stream.
    pub fn start(&self, program: &str, args: &[&str]) -> Child {
        Command::new(program)
            .args(args)
            .current_dir(&self.0)
            .env("BRAINFOLD", BRAINFOLD)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap_or_else(|error| panic!("cannot start {program}: {error}"))
    }

    /// Calls `brainfold` with no input.
    pub fn call(&self, args: &[&str]) -> Reply {
        self.feed(args, b"")
    }

    /// Calls `brainfold` with `input` on its standard input.
    pub fn feed(&self, args: &[&str], input: &[u8]) -> Reply {
        Reply::of(self.start(BRAINFOLD, args), input)
    }

    /// Runs a script in which `$BRAINFOLD` is the binary.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> Reply {
        Reply::of(self.start("sh", &["-c", script]), b"")
    }
}

/// Calls `brainfold` with no files and no input.
pub fn call(args: &[&str]) -> Reply {
    Folder::new().call(args)
}

/// All that a process gave back.
#[derive(Debug)]
pub struct Reply {
    pub status: Option<i32>,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Reply {
    /// Gives `child` its input and waits for its end.
    pub fn of(mut child: Child, input: &[u8]) -> Self {
        let stdin = child.stdin.take();
        let output = thread::scope(|scope| {
            // A program may end without reading it all.
            scope.spawn(|| stdin.map(|mut stdin| stdin.write_all(input)));
            child.wait_with_output().unwrap()
        });
        Self {
            status: output.status.code(),
            stdout: output.stdout,
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The output of a call that must succeed without a message.
    #[track_caller]
    pub fn bytes(self) -> Vec<u8> {
        assert_eq!((self.status, &*self.stderr), (Some(0), ""));
        self.stdout
    }

    /// As [`Self::bytes`], for text.
    #[track_caller]
    pub fn text(self) -> String {
        String::from_utf8(self.bytes()).unwrap()
    }

    /// Checks the exit status, and that standard error holds `words`.
    #[track_caller]
    pub fn says(self, status: i32, words: &str) -> Self {
        let Self { stderr, .. } = &self;
        assert_eq!(self.status, Some(status), "{stderr}");
        assert!(stderr.contains(words), "no {words:?} in:\n{stderr}");
        self
    }
}

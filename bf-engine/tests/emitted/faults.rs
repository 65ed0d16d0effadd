//! Each form reads a high-level program's fault from the tape as the engine does, and refuses
//! the same input.

use std::fs::{self, File};
use std::process::Command;
use std::sync::Arc;

use bf_engine::Rules;
use bf_engine::code::{Code, Digits, Exit, FaultMap, Locator, Origin, Severity};
use bf_engine::emit::{Budget, Emitter, Form};
use bf_engine::limits::Limits;
use bf_engine::options::Faults;
use bf_engine::source::{Sources, Span};
use tempfile::TempDir;

use crate::tools::{RUN_MODULE, build};

/// Text that would end a literal, a comment or a template's name if it were not escaped.
const AWKWARD: &str = "\"}; */ \\ %s ??/ @PARTS@ é\n{";

#[derive(Debug)]
struct Cpu(FaultMap);

impl Locator for Cpu {
    fn locate(&self, _: &dyn Fn(i64) -> u32) -> Option<Span> {
        None
    }

    fn fault_map(&self) -> Option<&FaultMap> {
        Some(&self.0)
    }
}

/// The tape holds the address, the height and then the stack, in four cells each.
fn cpu() -> Cpu {
    let digits = |first| Digits { first, stride: 1 };
    let exit = |address, cause: &str, severity| Exit {
        address,
        cause: cause.to_owned(),
        severity,
    };
    Cpu(FaultMap {
        address: digits(0),
        height: digits(4),
        stack: digits(8),
        stack_stride: 4,
        exits: vec![
            exit(1, "printable", Severity::Printable),
            exit(2, AWKWARD, Severity::Fatal),
            exit(0x13, "in the library", Severity::Fatal),
        ],
        origins: vec![
            (1, Origin::User(Span::new(0..1))),
            (2, Origin::User(Span::new(2..3))),
            (4, Origin::User(Span::new(4..5))),
            (5, Origin::Library { pushed: 0 }),
            (0x13, Origin::Library { pushed: 1 }),
        ],
    })
}

/// A program that reads text.
#[derive(Debug)]
struct TextReader;

impl Locator for TextReader {
    fn locate(&self, _: &dyn Fn(i64) -> u32) -> Option<Span> {
        None
    }

    fn reads_text(&self) -> bool {
        true
    }
}

/// Builds a program, and returns what it reports on each input.
fn errors(text: &str, locator: Arc<dyn Locator>, form: Form) -> impl Fn(&[u8]) -> String + use<> {
    let mut sources = Sources::default();
    sources.add_text("a.bfun", "a\nb\nc\n");
    let code = Code::from_symbols(text.as_bytes()).unwrap();
    let emitter = Emitter {
        code: &code.with_locator(locator),
        sources: &sources,
        rules: Rules::default(),
        limits: Limits::RUN_TIME,
        faults: Faults::Print,
    };
    let mut source = emitter.emit(form, Budget::DEFAULT).unwrap();
    if form == Form::Module {
        source = format!(
            "mod p {{ use bf_runtime::__private as runtime; {source} }} {RUN_MODULE}
             fn main() -> std::process::ExitCode {{ run(p::PROGRAM) }}"
        );
    }
    let directory = TempDir::new().unwrap();
    let binary = build(&source, form, directory.path());
    move |bytes| {
        let input = directory.path().join("input");
        fs::write(&input, bytes).unwrap();
        let mut program = Command::new(&binary);
        let output = program.stdin(File::open(&input).unwrap()).output().unwrap();
        assert_eq!(output.status.success(), output.stderr.is_empty());
        String::from_utf8(output.stderr).unwrap().replace('\r', "")
    }
}

fn refuses_a_zero_in_text(form: Form) {
    let error = errors(",[,]", Arc::new(TextReader), form);
    assert_eq!(error(b"1 2"), "");
    assert_eq!(
        error(&[&[b'a'; 9000][..], b"\0"].concat()),
        "error: the input holds a 0 byte at offset 9000: save text as UTF-8, not UTF-16, and give \
         other data as numbers in text\n"
    );
}

fn reports_faults(form: Form) {
    let error = errors(&",>".repeat(20), Arc::new(cpu()), form);
    let error = |tape: &[[u8; 4]]| error(tape.as_flattened());
    let word = |low| [low, 0, 0, 0];
    assert_eq!(error(&[word(9)]), "");
    assert_eq!(error(&[word(1)]), "");
    assert_eq!(
        error(&[word(2)]),
        format!("error: {AWKWARD}, at a.bfun:2\n")
    );
    assert_eq!(
        error(&[[3, 1, 0, 0], word(3), word(4), word(5), word(1)]),
        "error: in the library, at a.bfun:3\n"
    );
    assert_eq!(error(&[[3, 1, 0, 0], word(1)]), "error: in the library\n");
}

#[test]
fn in_rust() {
    reports_faults(Form::Rust);
    refuses_a_zero_in_text(Form::Rust);
}

#[test]
fn in_a_module() {
    reports_faults(Form::Module);
    refuses_a_zero_in_text(Form::Module);
}

#[test]
#[ignore = "needs gcc"]
fn in_c() {
    reports_faults(Form::C);
    refuses_a_zero_in_text(Form::C);
}

//! Whatever a front end is given, it must end with a program that runs or a message that prints.

use bf_engine::code::Code;
use bf_engine::diagnostic::{Diagnostic, Level, Messages};
use bf_engine::host::Buffers;
use bf_engine::limits::Limits;
use bf_engine::options::{Lang, Spelling};
use bf_engine::report::Picture;
use bf_engine::source::{Sources, Span};
use bf_engine::{Rules, reference};

/// Separates the files of one program.
const FORM_FEED: u8 = 0x0c;

/// Decodes `bytes` as one file or a few.
pub fn sources(bytes: &[u8]) -> Option<Sources> {
    let mut sources = Sources::default();
    for file in bytes.splitn(3, |&byte| byte == FORM_FEED) {
        if let Err(error) = sources.add_bytes("fuzzed", None, file) {
            check_message(&error, &sources);
            return None;
        }
    }
    Some(sources)
}

/// Compiles `bytes` as a high-level language, and checks whatever comes of it.
pub fn check_language(lang: Lang, bytes: &[u8]) {
    let Some(mut sources) = sources(bytes) else {
        return;
    };
    // A relative import would make the outcome depend on the disk.
    if lang == Lang::Pythonic && sources.text().contains("import \".") {
        return;
    }
    match bf_lang::compile(lang, &mut sources, Rules::default()) {
        Ok(compiled) => check_program(&compiled.code, &compiled.warnings, &sources),
        Err(error) => check_message(&error, &sources),
    }
}

/// Checks the warnings and the source map, and draws the machine at the end of a short run.
pub fn check_program(code: &Code, warnings: &[Diagnostic], sources: &Sources) {
    for warning in warnings {
        check_message(warning, sources);
    }
    for run in code.spans().chunk_by(|first, second| first == second) {
        check_span(run[0], sources);
    }
    let limits = Limits {
        steps: 5000,
        tape: 1000,
        output: 100,
    };
    let mut host = Buffers::new(b"12 ab\n");
    if let Some(stop) = reference::run(code, Rules::default(), limits, &mut host).stop {
        let picture = Picture {
            code,
            state: &stop.state,
            input: Some(host.input),
            output: &host.output,
            written: host.output.len() as u64,
        };
        check_message(
            &picture.stopped(&stop.fault, limits, Spelling::Macro),
            sources,
        );
    }
}

/// A message points into the source, has a one-line cause, and is safe to print on a terminal.
pub fn check_message(message: &Diagnostic, sources: &Sources) {
    for label in &message.labels {
        check_span(label.span, sources);
    }
    let short = message.render(sources, Level::Error, Messages::Short);
    assert_eq!(short.lines().count(), 1, "{short:?}");
    check_printable(&message.render(sources, Level::Error, Messages::Full));
}

/// No control character of the input may reach the user's terminal.
pub fn check_printable(message: &str) {
    let raw = |character: char| character.is_control() && character != '\n';
    assert!(!message.contains(raw), "{message:?}");
}

fn check_span(span: Span, sources: &Sources) {
    let text = sources.text().get(span.range());
    assert!(text.is_some(), "{span:?} is not a piece of the source");
}

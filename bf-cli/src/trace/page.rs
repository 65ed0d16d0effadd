//! Puts a recording and the files of `page/src` together as one HTML file.

use bf_engine::code::{Code, Command};
use bf_engine::options::{self, Choice, Lang};
use bf_engine::source::{Sources, Span};
use bf_engine::syntax::Alphabet;
use serde::Serialize;

use super::excerpt::Excerpt;
use super::recording::{Frames, Recording, Sites};
use super::{Ending, Run};

const HTML: &str = include_str!("../../page/src/index.html");
const STYLE: &str = include_str!("../../page/src/style.css");
/// Each comes after those that it imports.
const MODULES: [&str; 9] = [
    include_str!("../../page/src/dom.js"),
    include_str!("../../page/src/replay.js"),
    include_str!("../../page/src/words.js"),
    include_str!("../../page/src/controls.js"),
    include_str!("../../page/src/listing.js"),
    include_str!("../../page/src/streams.js"),
    include_str!("../../page/src/tape.js"),
    include_str!("../../page/src/timeline.js"),
    include_str!("../../page/src/main.js"),
];

/// The `Trace` of `replay.js`, which describes the fields.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Trace<'a> {
    name: &'a str,
    options: Vec<String>,
    frames: Frames,
    sites: Sites,
    symbols: String,
    source: Excerpt,
    compiled: Option<Excerpt>,
    input: String,
    more_input: bool,
    output: String,
    ending: Verdict<'a>,
}

/// An [`Ending`], as the page gets it.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Verdict<'a> {
    Finished,
    Cut,
    Failed { cause: &'a str },
}

/// The page for a run that has come to `ending`.
pub(super) fn render(run: &Run, recording: &Recording, ending: &Ending) -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines());
    let script: Vec<_> = lines.filter(|line| !line.starts_with("import ")).collect();
    // The recording goes in last, so that no text of the program is taken for a placeholder.
    HTML.replacen("/*STYLE*/", STYLE, 1)
        .replacen("/*SCRIPT*/", &script.join("\n"), 1)
        .replacen("/*RECORDING*/", &embed(&gather(run, recording, ending)), 1)
}

fn gather<'a>(run: &Run<'a>, recording: &Recording, ending: &'a Ending) -> Trace<'a> {
    let (program, code, transcript) = (run.program, run.code, &run.stepper.transcript);
    let sites = recording.sites();
    let places: Vec<_> = sites.iter().map(|&site| code.spans()[site]).collect();
    let rules =
        options::words(program.setup.rules).map(|(name, word)| format!("{} = {word}", name.word()));
    let lang =
        (program.setup.lang != Lang::Bf).then(|| format!("lang = {}", program.setup.lang.word()));
    let input = [&transcript.input, run.input.unread()].concat();
    Trace {
        name: (program.sources.pieces().first()).map_or("", |piece| &piece.name),
        options: lang.into_iter().chain(rules).collect(),
        frames: recording.frames(&sites),
        sites: Sites::new(code, &sites),
        symbols: (sites.iter().map(|&site| symbol(code.commands()[site]))).collect(),
        source: Excerpt::new(&program.sources, &places),
        compiled: (program.setup.lang.alphabet().is_none()).then(|| brainfuck(code, &sites)),
        more_input: !input.is_empty() && run.input.left().is_none(),
        input: bytes_as_characters(&input),
        output: bytes_as_characters(&transcript.output),
        ending: match ending {
            Ending::Finished => Verdict::Finished,
            Ending::Cut => Verdict::Cut,
            Ending::Failed(error) => Verdict::Failed {
                cause: &error.cause,
            },
        },
    }
}

/// The commands that a high-level program became, as a text of their own.
fn brainfuck(code: &Code, sites: &[usize]) -> Excerpt {
    let text: String = code.commands().iter().copied().map(symbol).collect();
    let mut sources = Sources::default();
    sources.add_text("", &text);
    let places: Vec<_> = sites.iter().map(|&at| Span::new(at..at + 1)).collect();
    Excerpt::new(&sources, &places)
}

/// A command's symbol, or its letter if standard Brainfuck lacks it.
fn symbol(command: Command) -> char {
    let spelt = command.symbol().map(char::from);
    spelt.or(Alphabet::Letters.spell(command)).unwrap_or('?')
}

fn bytes_as_characters(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

/// JSON that cannot end the script element round it, or change how HTML looks for that end.
/// Only `</` and `<!` can. Escaping every `<` would swell Brainfuck, which is full of them.
fn embed(trace: &Trace) -> String {
    let json = serde_json::to_string(trace).expect("a trace holds only strings, numbers and lists");
    json.replace("</", "\\u003c/").replace("<!", "\\u003c!")
}

//! Puts a recording and the files of `page/src` together as one HTML file.

mod became;
mod commands;
mod deltas;
mod excerpt;
mod frames;
mod history;
mod lines;
mod offers;
mod origins;
mod recording;

use bf_engine::options::{self, Choice, Lang};
use serde::Serialize;

use crate::advice::Advice;
use crate::ending::Ending;
use crate::request::{Form, Unit};
use crate::tracer::Translation;
use became::Became;
use excerpt::{Excerpt, location};
use frames::Frames;
use offers::Offer;
use recording::{Steps, failed_at};

pub use offers::{Reader, Shell};
pub use recording::{KnownInput, Recording};

/// How much a page holds of the input that was read before its first step.
const EARLIER_INPUT: usize = 100_000;

const HTML: &str = include_str!("../page/src/index.html");
const STYLE: &str = include_str!("../page/src/style.css");
/// Each comes after those that it imports.
const MODULES: &[&str] = &[
    include_str!("../page/src/dom.js"),
    include_str!("../page/src/replay.js"),
    include_str!("../page/src/words.js"),
    include_str!("../page/src/commands.js"),
    include_str!("../page/src/lines.js"),
    include_str!("../page/src/address.js"),
    include_str!("../page/src/offers.js"),
    include_str!("../page/src/became.js"),
    include_str!("../page/src/controls.js"),
    include_str!("../page/src/listing.js"),
    include_str!("../page/src/notice.js"),
    include_str!("../page/src/streams.js"),
    include_str!("../page/src/tape.js"),
    include_str!("../page/src/timeline.js"),
    include_str!("../page/src/variables.js"),
    include_str!("../page/src/main.js"),
];

/// The `Trace` of `replay.js`, which describes the fields.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Trace<'a> {
    name: &'a str,
    invocation: Option<String>,
    needs_standard_input: bool,
    options: Vec<String>,
    start: Option<FirstStep<'a>>,
    frames: Frames,
    source: Excerpt,
    reads: bool,
    input: String,
    omitted_input: usize,
    more_input: bool,
    output: String,
    ending: Notice<'a>,
    /// A high-level program in the other unit.
    other: Option<Offer>,
    places: Vec<String>,
    became: Option<Became>,
    #[serde(flatten)]
    steps: &'a Steps,
}

#[derive(Serialize)]
struct FirstStep<'a> {
    place: &'a str,
    visit: u64,
}

/// An [`Ending`], as the page gets it.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Notice<'a> {
    Finished,
    Cut {
        more: Option<Offer>,
    },
    Failed {
        cause: &'a str,
        help: Option<&'a str>,
        location: Option<String>,
    },
}

impl Recording<'_> {
    /// The whole page: one HTML document, which fetches nothing.
    pub fn page(&self, reader: &Reader) -> String {
        let lines = MODULES.iter().flat_map(|module| module.lines());
        let script: Vec<_> = lines.filter(|line| !line.starts_with("import ")).collect();
        // The recording goes in last, so that no text of the program is taken for a placeholder.
        HTML.replacen("/*STYLE*/", STYLE, 1)
            .replacen("/*SCRIPT*/", &script.join("\n"), 1)
            .replacen("/*RECORDING*/", &embed(&self.trace(*reader)), 1)
    }

    fn trace(&self, reader: Reader) -> Trace<'_> {
        let (tracer, sources, lang) = (self.tracer, self.sources, self.tracer.plan.setup.lang);
        let shell = match reader {
            Reader::Alone(shell) => Some(shell),
            Reader::Embedded => None,
        };
        let (frames, places) = Frames::new(&self.frames);
        let source = Excerpt::new(sources, &places);
        let (other, places, became) = match &tracer.translation {
            Translation::ByLine(program) => (
                reader.offer_commands(lang),
                reader.names(&places, program, sources),
                Became::new(program, lang, sources, &source),
            ),
            Translation::ByCommand(..) => {
                let by_line = reader.offer(&Advice::by_line(&tracer.plan.request, Form::Page));
                (
                    by_line.filter(|_| Unit::usual(lang) == Unit::Line),
                    Vec::new(),
                    None,
                )
            }
        };
        let read_before = self.frames.first().map_or(0, |first| first.read);
        let omitted_input = read_before.saturating_sub(EARLIER_INPUT);
        Trace {
            name: sources.pieces().first().map_or("", |piece| &piece.name),
            invocation: shell.map(Shell::invocation),
            needs_standard_input: shell.is_some_and(Shell::needs_standard_input),
            options: self.options(),
            start: tracer.plan.target.as_ref().map(|target| FirstStep {
                place: &target.words,
                visit: target.visit,
            }),
            frames,
            source,
            reads: tracer.reads(),
            input: bytes_as_characters(&self.input.bytes[omitted_input..]),
            omitted_input,
            more_input: !self.input.is_whole,
            output: bytes_as_characters(&self.output),
            ending: self.notice(reader),
            other,
            places,
            became,
            steps: &self.steps,
        }
    }

    fn options(&self) -> Vec<String> {
        let setup = &self.tracer.plan.setup;
        let rules =
            options::words(setup.rules).map(|(name, word)| format!("{} = {word}", name.word()));
        let lang = (setup.lang != Lang::Bf).then(|| format!("lang = {}", setup.lang.word()));
        // A language that sets the machine's rules leaves the user nothing to know about them.
        let rules = (rules.into_iter()).filter(|_| setup.lang.fixed_rules().is_none());
        lang.into_iter().chain(rules).collect()
    }

    fn notice(&self, reader: Reader) -> Notice<'_> {
        match &self.ending {
            Ending::Finished => Notice::Finished,
            Ending::Cut(_) => Notice::Cut {
                more: self.more.as_ref().and_then(|more| reader.offer(more)),
            },
            Ending::Failed(error) => Notice::Failed {
                cause: &error.cause,
                help: error.help.as_deref(),
                location: failed_at(&self.ending).and_then(|place| location(self.sources, place)),
            },
        }
    }
}

fn bytes_as_characters(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

/// JSON that cannot end the script element around it, or change how HTML looks for that end.
/// Only `</` and `<!` can. Escaping every `<` would swell Brainfuck, which is full of them.
fn embed(trace: &Trace) -> String {
    let json = serde_json::to_string(trace).expect("a trace holds only strings, numbers and lists");
    json.replace("</", "\\u003c/").replace("<!", "\\u003c!")
}

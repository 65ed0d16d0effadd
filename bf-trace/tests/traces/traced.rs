//! Traces a text, and reads the result back.

use bf_driver::streams::Input;
use bf_driver::{Caller, Setup};
use bf_engine::options::{Lang, Options, Warnings};
use bf_engine::source::Sources;
use bf_trace::{Error, Reader, Request, Start, Tracer, Unit};
use serde_json::Value;

/// A program and its input.
pub struct Traced<'a> {
    pub text: &'a str,
    pub options: Options,
    pub input: &'a [u8],
}

impl<'a> Traced<'a> {
    pub fn new(lang: Lang, text: &'a str) -> Self {
        let options = Options {
            lang: Some(lang),
            // A generated program need not make sense.
            warnings: Warnings::Allow,
            ..Options::default()
        };
        let input = b"3 2 1";
        Self {
            text,
            options,
            input,
        }
    }

    fn tracer(&self, request: Request) -> (Tracer, Sources) {
        let mut sources = Sources::default();
        sources.add_text("test", self.text);
        let setup = Setup::new(Caller::Command, self.options, &[""; 0]).unwrap();
        let tracer = Tracer::new(setup, &mut sources, request);
        (
            tracer.unwrap_or_else(|error| panic!("{error:?}\n{}", self.text)),
            sources,
        )
    }

    /// Each picture of the trace as text.
    pub fn pictures(&self, request: Request) -> Result<Vec<String>, Error> {
        let ((tracer, sources), mut text) = (self.tracer(request), Vec::new());
        tracer.print(&sources, &mut Input::fixed(self.input), &mut text)?;
        let text = String::from_utf8(text).unwrap();
        Ok(text.split_terminator("\n\n").map(str::to_owned).collect())
    }

    /// What the page gets.
    pub fn page(&self, request: Request) -> Value {
        let (tracer, sources) = self.tracer(request);
        let recording = tracer.record(&sources, &mut Input::fixed(self.input));
        let page = recording.unwrap().page(&Reader::Embedded);
        let (_, json) = page.split_once(r#"type="application/json">"#).unwrap();
        serde_json::from_str(json.split_once("</script>").unwrap().0).unwrap()
    }
}

/// The first `length` steps.
pub fn first(unit: Unit, length: u64) -> Request {
    let start = None;
    Request {
        unit,
        length,
        start,
    }
}

/// `request`, from a visit of `place`.
pub fn from(place: &str, visit: usize, request: Request) -> Request {
    let (place, visit) = (place.parse().unwrap(), (visit as u64).try_into().unwrap());
    let start = Some(Start { place, visit });
    Request { start, ..request }
}

/// The numbers of a page's column.
pub fn column(deltas: &Value) -> Vec<i64> {
    let add = |sum: &mut i64, delta: &Value| {
        *sum += delta.as_i64().unwrap();
        Some(*sum)
    };
    deltas.as_array().unwrap().iter().scan(0, add).collect()
}

/// The line that each frame of `page` is about to run, or 0.
pub fn lines(page: &Value) -> Vec<usize> {
    let (text, starts) = (
        page["source"]["text"].as_str().unwrap(),
        column(&page["source"]["starts"]),
    );
    let line = |place: usize| text[..starts[place] as usize].matches('\n').count() + 1;
    let places = column(&page["frames"]["place"]).into_iter();
    places
        .map(|place| place.try_into().map_or(0, line))
        .collect()
}

//! What the page hears while a task goes on.

use bf_engine::diagnostic::{Diagnostic, Level, Messages};
use bf_engine::options::Choice;
use bf_engine::source::{Sources, Span};
use serde::Serialize;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    /// An object of JavaScript with these methods.
    pub type Listener;

    /// The steps so far, and the output since the last call.
    #[wasm_bindgen(method)]
    pub fn progress(this: &Listener, steps: f64, output: &[u8]);

    #[wasm_bindgen(method)]
    fn message(this: &Listener, json: &str);

    #[wasm_bindgen(method)]
    pub fn answer(this: &Listener, json: &str);

    /// The run has met a limit after it read past the end of its input.
    #[wasm_bindgen(method)]
    pub fn starved(this: &Listener);

    /// Asks for more input, and tells whether the reply has to be waited for.
    #[wasm_bindgen(method)]
    fn ask(this: &Listener) -> bool;

    #[wasm_bindgen(method)]
    fn reply(this: &Listener) -> Option<Vec<u8>>;
}

#[wasm_bindgen(raw_module = "../playground/src/terminal/suspend.ts")]
extern "C" {
    /// Returns once the listener has a reply, or never.
    fn suspend();
}

/// An error that the listener has heard of.
pub struct Reported;

#[derive(Serialize)]
struct Message<'a> {
    level: &'static str,
    text: &'a str,
    place: Option<Place>,
}

/// A stretch of the editor's text.
#[derive(Clone, Copy, Serialize)]
pub struct Place {
    pub start: Position,
    pub end: Position,
}

/// A line, and a character in it. Both count from 1.
#[derive(Clone, Copy, Serialize)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    /// Where `offset` lies, unless that is in the library.
    pub fn find(sources: &Sources, offset: u32) -> Option<Self> {
        let span = Span::new(offset as usize..offset as usize);
        let is_users = sources.piece_at(span)?.span == sources.pieces().first()?.span;
        let location = sources.locate(span).filter(|_| is_users)?;
        Some(Self {
            line: location.line,
            column: location.column,
        })
    }
}

impl Listener {
    /// What the player types next, or `None` at the end of the input.
    pub fn typed(&self) -> Option<Vec<u8>> {
        if self.ask() {
            suspend();
        }
        self.reply()
    }

    /// Tells of a message that is already worded.
    pub fn say(&self, level: Level, text: &str, place: Option<Place>) {
        let (level, text) = (level.word(), text.trim_end());
        self.message(&crate::json(Message { level, text, place }));
    }

    /// Tells of a warning about `sources`.
    pub fn warn(&self, warning: &Diagnostic, sources: &Sources) {
        self.diagnose(Level::Warning, warning, sources);
    }

    /// Tells of an error in `sources`.
    pub fn fail(&self, error: &Diagnostic, sources: &Sources) -> Reported {
        self.diagnose(Level::Error, error, sources);
        Reported
    }

    fn diagnose(&self, level: Level, diagnostic: &Diagnostic, sources: &Sources) {
        let place = diagnostic.labels.iter().find_map(|label| {
            let start = Position::find(sources, label.span.start)?;
            let end = Position::find(sources, label.span.end).unwrap_or(start);
            Some(Place { start, end })
        });
        let text = diagnostic.render(sources, level, Messages::Full);
        self.say(level, &text, place);
    }
}

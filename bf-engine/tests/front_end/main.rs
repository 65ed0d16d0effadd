//! From bytes to commands, and the messages on the way.

mod decoding;
mod messages;
mod options;
mod pictures;
mod syntax;

use bf_engine::diagnostic::{Diagnostic, Level, Messages};
use bf_engine::source::Sources;

fn sources(text: &str) -> Sources {
    let mut sources = Sources::default();
    sources.add_text("a.b", text);
    sources
}

fn render(diagnostic: &Diagnostic, sources: &Sources) -> String {
    diagnostic.render(sources, Level::Error, Messages::Full)
}

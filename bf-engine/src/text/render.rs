//! Lays a message out as rustc does, with excerpts of the source that it points into.

mod excerpt;

use std::fmt::Write;

use crate::text::diagnostic::{Diagnostic, Level, Messages, printable};
use crate::text::source::Sources;
use excerpt::Excerpt;

impl Diagnostic {
    /// The message in rustc's style, from `error:` or `warning:` on, with no final line end.
    pub fn render(&self, sources: &Sources, level: Level, messages: Messages) -> String {
        let level = match level {
            Level::Warning => "warning",
            Level::Error => "error",
        };
        format!("{level}: {}", self.body(sources, messages))
    }

    /// The message without its level, for a caller that adds its own.
    pub fn body(&self, sources: &Sources, messages: Messages) -> String {
        let mut text = printable(&self.cause);
        if messages == Messages::Short {
            return text;
        }
        let excerpts = Excerpt::gather(sources, &self.labels);
        let gutter = excerpts.iter().map(Excerpt::gutter).max().unwrap_or(1);
        let margin = " ".repeat(gutter);
        let mut name = None;
        for excerpt in &excerpts {
            let arrow = if name.is_none() { "-->" } else { ":::" };
            if name.replace(excerpt.name()) != Some(excerpt.name()) {
                let _ = write!(text, "\n{margin}{arrow} {}", printable(&excerpt.place()));
            }
            let indent = &margin[excerpt.gutter()..];
            for line in excerpt.draw().lines() {
                let _ = write!(text, "\n{indent}{line}");
            }
        }
        let notes = self.notes.iter().map(|note| ("note", note));
        for (kind, words) in notes.chain(self.help.iter().map(|help| ("help", help))) {
            let mut lead = format!("= {kind}:");
            for line in words.lines() {
                let _ = write!(text, "\n{margin} {lead} {}", printable(line));
                lead = " ".repeat(lead.len());
            }
        }
        text
    }
}

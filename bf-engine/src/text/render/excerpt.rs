//! A short window on one line of source, with its marks.
//!
//! The window is cut before `annotate-snippets` sees it, since a line may be megabytes long.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::text::diagnostic::Label;
use crate::text::source::{Location, Sources};

/// The most bytes of a line that a window shows.
const WIDTH: usize = 100;
/// How many of them come before the first mark when the line must be cut.
const LEAD: usize = 30;
const CUT: &str = "…";

pub(super) struct Excerpt<'a> {
    sources: &'a Sources,
    location: Location<'a>,
    window: Range<usize>,
    marks: Vec<(AnnotationKind, &'a Label)>,
}

impl<'a> Excerpt<'a> {
    /// One excerpt for each label, except that labels within one window share it.
    pub(super) fn gather(sources: &'a Sources, labels: &'a [Label]) -> Vec<Self> {
        let mut excerpts: Vec<Self> = Vec::new();
        let mut kind = AnnotationKind::Primary;
        for label in labels {
            let Some(location) = sources.locate(label.span) else {
                continue;
            };
            let start = label.span.start as usize;
            let shared = excerpts.iter_mut().find(|excerpt| {
                excerpt.location.bytes == location.bytes && excerpt.window.contains(&start)
            });
            match shared {
                Some(excerpt) => excerpt.marks.push((kind, label)),
                None => excerpts.push(Self {
                    sources,
                    window: window(sources, &location.bytes, start),
                    location,
                    marks: vec![(kind, label)],
                }),
            }
            kind = AnnotationKind::Context;
        }
        excerpts
    }

    pub(super) fn name(&self) -> &'a str {
        self.location.name
    }

    pub(super) fn place(&self) -> String {
        let Location { line, column, .. } = self.location;
        format!("{}:{line}:{column}", self.name())
    }

    /// The width of the line number.
    pub(super) fn gutter(&self) -> usize {
        self.location.line.ilog10() as usize + 1
    }

    pub(super) fn draw(&self) -> String {
        let (line, window) = (&self.location.bytes, &self.window);
        let before = if window.start > line.start { CUT } else { "" };
        let after = if window.end < line.end { CUT } else { "" };
        let up_to = |at: usize| {
            let end = self.sources.boundary(at.clamp(window.start, window.end));
            before.to_owned() + &visible(&self.sources.text()[window.start..end])
        };
        let marks = self.marks.iter().map(|(kind, label)| {
            let Range { start, end } = label.span.range();
            let mark = kind.span(up_to(start).len()..up_to(end.max(start)).len());
            mark.label((!label.text.is_empty()).then_some(label.text.as_str()))
        });
        // The line end lets a mark stand one past the last character, even of an empty line.
        let snippet = Snippet::source(up_to(window.end) + after + "\n")
            .line_start(self.location.line)
            .annotations(marks);
        let group = Group::with_level(Level::ERROR).element(snippet);
        Renderer::plain().term_width(8 * WIDTH).render(&[group])
    }
}

/// The part of `line` to show for a mark that starts at `mark`.
fn window(sources: &Sources, line: &Range<usize>, mark: usize) -> Range<usize> {
    let start = (mark.saturating_sub(LEAD))
        .min(line.end.saturating_sub(WIDTH))
        .max(line.start);
    sources.boundary(start)..sources.boundary(line.end.min(start + WIDTH))
}

/// Replaces the control characters outside ASCII, which `annotate-snippets` would pass on.
fn visible(text: &str) -> String {
    text.replace(|character| matches!(character, '\u{80}'..='\u{9f}'), "�")
}

//! What line ends mean, and the indentation that would mislead a reader who knows Python.

use std::mem;

use bf_engine::diagnostic::Diagnostic;

use super::{Parsed, Parser};
use crate::pythonic::tree::Statement;
use crate::syntax::Token;

const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// A body without braces, on a line of its own that is indented more than its keyword's.
pub(super) struct Indented<'a> {
    keyword: &'a str,
    indentation: &'a str,
}

impl<'a> Parser<'a> {
    pub(super) fn starts_line(&self) -> bool {
        self.indentation().is_some()
    }

    /// Whether the next token, which could start a statement, goes on with the current one instead.
    pub(super) fn goes_on(&self) -> bool {
        self.brackets > 0 || !self.starts_line()
    }

    /// Fails at a line that starts with `//`.
    pub(super) fn check_comment(&self) -> Parsed<()> {
        let next = self.tokens.peek();
        if next.text.starts_with("//")
            && (self.starts_line() || next.span == self.tokens.last_span())
        {
            return Err(Diagnostic::new("`//` divides, and starts no comment")
                .at(next.span, "")
                .help("start a comment with `#`"));
        }
        Ok(())
    }

    /// The one statement that belongs to `keyword`.
    pub(super) fn body(&mut self, keyword: Token<'a>) -> Parsed<Statement> {
        let indented = self.indented(keyword);
        let was_braceless = mem::replace(&mut self.is_braceless, true);
        let body = self.statement()?;
        self.is_braceless = was_braceless;
        self.end_body(indented)?;
        Ok(body)
    }

    /// The body that comes next, if it is such a one.
    pub(super) fn indented(&self, keyword: Token<'a>) -> Option<Indented<'a>> {
        let indentation = self.indentation().filter(|_| !self.tokens.sees(0, "{"))?;
        is_deeper(indentation, self.indentation_of(keyword)).then_some(Indented {
            keyword: keyword.text,
            indentation,
        })
    }

    /// Fails if the next line seems to go on with `body`.
    pub(super) fn end_body(&self, body: Option<Indented>) -> Parsed<()> {
        let next = self.tokens.peek();
        if let Some(body) = body
            && self
                .indentation()
                .is_some_and(|it| it.starts_with(body.indentation))
            && next.text != "}"
        {
            let cause = format!(
                "this line is indented, but is outside the `{}`",
                body.keyword
            );
            return Err(Diagnostic::new(cause)
                .at(next.span, "a body without braces is one statement")
                .help("put `{` and `}` around the block, or else indent this line less"));
        }
        Ok(())
    }

    /// Fails if the `else` that comes next seems to belong to a statement around its `if`.
    pub(super) fn check_else(&self, its_if: Token<'a>) -> Parsed<()> {
        let is_outside = |indentation| is_deeper(self.indentation_of(its_if), indentation);
        if self.is_braceless && self.indentation().is_some_and(is_outside) {
            return Err(
                Diagnostic::new("this `else` is indented less than its `if`")
                    .at(self.tokens.peek().span, "")
                    .at(its_if.span, "it belongs to the nearest")
                    .help("put `{` and `}` around the body that holds that `if`"),
            );
        }
        Ok(())
    }

    /// The text from the start of the line up to `token`.
    pub(super) fn before_in_line(&self, token: Token) -> &'a str {
        let before = &self.text[self.start..token.span.start as usize];
        before
            .rsplit_once(LINE_ENDS)
            .map_or(before, |(_, line)| line)
    }

    fn indentation_of(&self, token: Token) -> &'a str {
        let line = self.before_in_line(token);
        &line[..line.len() - line.trim_start().len()]
    }

    /// That of the next token, if it starts a line.
    fn indentation(&self) -> Option<&'a str> {
        let gap = self.tokens.last_span().end as usize..self.tokens.peek().span.start as usize;
        Some(self.text.get(gap)?.rsplit_once(LINE_ENDS)?.1)
    }
}

fn is_deeper(inner: &str, outer: &str) -> bool {
    inner.len() > outer.len() && inner.starts_with(outer)
}

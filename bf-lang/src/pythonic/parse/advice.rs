//! Recognizes the syntax of other languages behind a syntax error.

use bf_engine::diagnostic::Diagnostic;

use super::Parser;
use crate::pythonic::foreign;
use crate::syntax::Kind;

impl Parser<'_> {
    /// Adds to a syntax error what to write in place of another language's syntax.
    pub(super) fn advise(&self, error: Diagnostic) -> Diagnostic {
        if !error.cause.starts_with("expected") {
            return error;
        }
        let here =
            foreign::syntax(&self.tokens).or_else(|| foreign::keyword(self.tokens.peek().text));
        let is_defined = |word: &str| {
            let mut pairs = self
                .tokens
                .all()
                .windows(2)
                .map(|pair| [pair[0].text, pair[1].text]);
            pairs.any(|pair| matches!(pair, ["func" | "class", name] | [name, "="] if name == word))
        };
        match (
            self.foreign_keyword
                .filter(|(word, _)| !is_defined(word.text)),
            here,
        ) {
            (Some((word, advice)), also) => Diagnostic {
                notes: error
                    .notes
                    .iter()
                    .cloned()
                    .chain(also.map(str::to_owned))
                    .collect(),
                ..error
            }
            .at(word.span, "this is not a keyword of Pythonic")
            .help(advice),
            (None, Some(advice)) => error.help(advice),
            (None, None) => error,
        }
    }

    /// `def f`, `elif (` or `try {` parse as a name and what follows it, and go wrong only later.
    pub(super) fn note_foreign_keyword(&mut self) {
        let (word, next) = (self.tokens.peek(), self.tokens.ahead(1));
        if let Some(advice) = foreign::keyword(word.text)
            && !matches!(word.text, "assert" | "panic")
            && (next.kind == Kind::Word || matches!(next.text, "(" | "{"))
            && self.foreign_keyword.is_none()
        {
            self.foreign_keyword = Some((word, advice));
        }
    }
}

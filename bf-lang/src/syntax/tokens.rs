//! The tokens of a free-form language, and a parser's position among them.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::Cursor;

/// The most tokens that a program may have. It bounds the memory of a syntax tree.
const MAX_TOKENS: usize = 1_000_000;

/// What sort of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name or a keyword.
    Word,
    /// An operator or a mark.
    Symbol,
    /// A number or a character, with its value.
    Number(u32),
    /// A string literal.
    Text,
    /// The end of the program.
    End,
}

/// One token.
#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    /// Its spelling, with any quotes. So no word or symbol is spelled like another kind of token.
    pub text: &'a str,
    pub span: Span,
}

impl<'a> Token<'a> {
    /// What stands between the quotes of a string.
    pub fn unquoted(self) -> &'a str {
        &self.text[1..self.text.len() - 1]
    }

    /// The error for a string that ran on past its line because a typographic quote ends it.
    fn misquoted(self, source: &str) -> Option<Diagnostic> {
        let (line, _) = self.text.split_once('\n')?;
        let at = self.span.start as usize + line.find(['“', '”'])?;
        Some(Cursor::new(source, Span::new(at..source.len())).unexpected())
    }
}

/// All the tokens of a program, of which the last is [`Kind::End`].
#[derive(Debug)]
pub struct Tokens<'a> {
    tokens: Vec<Token<'a>>,
    next: usize,
}

impl<'a> Tokens<'a> {
    /// Splits `span` of `source`. `lex` takes one token, or takes one comment and returns `None`.
    pub fn new(
        source: &'a str,
        span: Span,
        lex: fn(&mut Cursor<'a>) -> Result<Option<Kind>, Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let mut cursor = Cursor::new(source, span);
        let mut tokens: Vec<Token> = Vec::new();
        cursor.skip_space();
        while cursor.peek().is_some() {
            let start = cursor.offset();
            let kind = lex(&mut cursor).map_err(|error| {
                let earlier = tokens.iter().find_map(|token| token.misquoted(source));
                earlier.unwrap_or(error)
            })?;
            if let Some(kind) = kind {
                let span = cursor.span_from(start);
                if tokens.len() == MAX_TOKENS {
                    return Err(Diagnostic::new("the program is too long")
                        .at(span, format!("{MAX_TOKENS} tokens come before this one")));
                }
                let text = &source[span.range()];
                tokens.push(Token { kind, text, span });
            }
            cursor.skip_space();
        }
        tokens.push(Token {
            kind: Kind::End,
            text: "",
            span: tokens
                .last()
                .map_or(Span::default(), |t| just_after(t.span)),
        });
        Ok(Self { tokens, next: 0 })
    }

    /// Every token, read or not.
    pub fn all(&self) -> &[Token<'a>] {
        &self.tokens
    }

    /// The next token.
    pub fn peek(&self) -> Token<'a> {
        self.tokens[self.next]
    }

    /// The token that comes `distance` after the next.
    pub fn ahead(&self, distance: usize) -> Token<'a> {
        self.tokens[(self.next + distance).min(self.tokens.len() - 1)]
    }

    /// The token that was taken last.
    pub fn last(&self) -> Token<'a> {
        self.tokens[self.next.saturating_sub(1)]
    }

    /// Its place.
    pub fn last_span(&self) -> Span {
        self.last().span
    }

    /// Whether the token that comes `distance` after the next is the word or symbol `text`.
    pub fn sees(&self, distance: usize, text: &str) -> bool {
        self.ahead(distance).text == text
    }

    /// From `start` to the end of the token that was taken last.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.last_span())
    }

    /// Takes the next token. The end is never used up.
    pub fn take(&mut self) -> Token<'a> {
        let token = self.peek();
        if self.next + 1 < self.tokens.len() {
            self.next += 1;
        }
        token
    }

    /// Takes the word or symbol `text` if it comes next.
    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.tokens[self.next].text == text;
        if found {
            self.next += 1;
        }
        found
    }

    /// Takes a number if one comes next.
    pub fn number(&mut self) -> Option<u32> {
        let Kind::Number(number) = self.peek().kind else {
            return None;
        };
        self.take();
        Some(number)
    }

    /// Takes the word or symbol `text`, which must come next.
    pub fn expect(&mut self, text: &str) -> Result<(), Diagnostic> {
        if self.eat(text) {
            return Ok(());
        }
        Err(self.expected(&format!("`{text}`")))
    }

    /// The error for a next token that is not `wanted`.
    pub fn expected(&self, wanted: &str) -> Diagnostic {
        let token = self.peek();
        let found = match token.kind {
            Kind::End => "the end of the program".to_owned(),
            Kind::Text => "a string".to_owned(),
            Kind::Number(_) => "a number".to_owned(),
            Kind::Word | Kind::Symbol => format!("`{}`", token.text),
        };
        Diagnostic::new(format!("expected {wanted}, found {found}")).at(token.span, "")
    }

    /// The error for a `;` that should follow `span`.
    pub fn missing_semicolon(span: Span) -> Diagnostic {
        Diagnostic::new("missing `;`").at(just_after(span), "add it here")
    }
}

fn just_after(span: Span) -> Span {
    Span::new(span.end as usize..span.end as usize)
}

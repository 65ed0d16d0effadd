//! A lexer's position in the source text.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

/// Reads one stretch of the sources, a character at a time.
#[derive(Clone, Debug)]
pub struct Cursor<'a> {
    /// All the sources up to the end of the stretch, so that offsets are those of spans.
    text: &'a str,
    offset: usize,
}

impl<'a> Cursor<'a> {
    /// A cursor over `span` of `text`, which is `Sources::text`.
    pub fn new(text: &'a str, span: Span) -> Self {
        Self {
            text: &text[..span.end as usize],
            offset: span.start as usize,
        }
    }

    /// Where the next character starts.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The span from `start` to here.
    pub fn span_from(&self, start: usize) -> Span {
        Span::new(start..self.offset)
    }

    /// The text that has not been read yet.
    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// The next character.
    pub fn peek(&self) -> Option<char> {
        // Decoding is slow in an unoptimized build, and seldom needed.
        match self.text.as_bytes().get(self.offset) {
            Some(&byte) if byte < 0x80 => Some(byte as char),
            _ => self.rest().chars().next(),
        }
    }

    /// Takes the next character. A CRLF or a CR is taken as one `\n`.
    pub fn bump(&mut self) -> Option<char> {
        let next = self.peek()?;
        self.offset += next.len_utf8();
        if next == '\r' {
            self.eat("\n");
            return Some('\n');
        }
        Some(next)
    }

    /// Takes `prefix` if it comes next.
    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.text.as_bytes()[self.offset..].starts_with(prefix.as_bytes());
        if found {
            self.offset += prefix.len();
        }
        found
    }

    /// Takes characters for as long as `wanted` holds.
    pub fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let start = self.offset;
        while let Some(next) = self.peek()
            && wanted(next)
        {
            self.offset += next.len_utf8();
        }
        &self.text[start..self.offset]
    }

    /// Skips white space and line ends, and the byte-order mark of a file that was joined on.
    pub fn skip_space(&mut self) {
        self.eat_while(|c| c.is_whitespace() || c == '\u{feff}');
    }

    /// Skips to the end of the line, and stops before it.
    pub fn skip_line(&mut self) {
        self.eat_while(|c| c != '\n' && c != '\r');
    }

    /// Takes the first of `symbols` that comes next.
    pub fn eat_any(&mut self, symbols: &[&str]) -> bool {
        let Some(&first) = self.text.as_bytes().get(self.offset) else {
            return false;
        };
        (symbols.iter()).any(|symbol| symbol.as_bytes()[0] == first && self.eat(symbol))
    }

    /// Takes the next character of a literal that `quote` opened at `start`.
    pub fn bump_quoted(&mut self, start: usize, quote: char) -> Result<char, Diagnostic> {
        if self.peek() == Some(char::REPLACEMENT_CHARACTER) {
            return Err(self.unexpected());
        }
        self.bump().ok_or_else(|| self.unclosed(start, quote))
    }

    /// The error for a character literal at `start` that does not hold one ASCII character.
    pub fn bad_character(&self, start: usize) -> Diagnostic {
        let mut cursor = Self::new(self.text, Span::new(start + 1..self.text.len()));
        let inside = cursor.eat_while(|c| !matches!(c, '\'' | '\n' | '\r'));
        if let Some(at) = inside.find(char::REPLACEMENT_CHARACTER) {
            return Self::new(self.text, Span::new(start + 1 + at..self.text.len())).unexpected();
        }
        if inside.contains('’') || !cursor.eat("'") {
            return cursor.unclosed(start, '\'');
        }
        let cause = match inside {
            "" => "empty character literal",
            _ => "a character literal must hold one ASCII character",
        };
        Diagnostic::new(cause)
            .at(cursor.span_from(start), "")
            .help("write other text between double quotes")
    }

    /// The error for a next character that has no place here. It knows what word processors type.
    pub fn unexpected(&self) -> Diagnostic {
        let Some(found) = self.peek() else {
            return Diagnostic::new("unexpected end of the program")
                .at(self.span_from(self.offset), "");
        };
        let span = Span::new(self.offset..self.offset + found.len_utf8());
        let (kind, plain) = match found {
            '“' | '”' | '„' | '‟' | '«' | '»' | '″' | '＂' => ("quote", '"'),
            '‘' | '’' | '‚' | '‛' | '‹' | '›' | '′' | '´' | '＇' => ("quote", '\''),
            '‐' | '‑' | '‒' | '–' | '—' | '−' => ("dash", '-'),
            char::REPLACEMENT_CHARACTER => {
                return Diagnostic::new("text that is not UTF-8, outside a comment")
                    .at(span, "")
                    .help("save the file as UTF-8");
            }
            '\0' => {
                return Diagnostic::new("unexpected character `\\0`")
                    .at(span, "")
                    .note("the file may be UTF-16 with no byte-order mark")
                    .help("save the file as UTF-8");
            }
            '\\' | '\'' | '"' => {
                return Diagnostic::new(format!("unexpected character `{found}`")).at(span, "");
            }
            _ => {
                let found = found.escape_debug();
                return Diagnostic::new(format!("unexpected character `{found}`")).at(span, "");
            }
        };
        Diagnostic::new(format!("typographic {kind} `{found}`"))
            .at(span, "")
            .help(format!("write a plain `{plain}`"))
    }

    /// The error for a literal that `quote` opens at `start` and that nothing closes before here.
    ///
    /// If a typographic quote stands where the plain one should, that is the error.
    pub fn unclosed(&self, start: usize, quote: char) -> Diagnostic {
        let lookalikes = if quote == '"' { "“”" } else { "‘’" };
        let literal = &self.text[start..self.offset];
        match literal.find(|c| lookalikes.contains(c)) {
            Some(at) => Self::new(self.text, Span::new(start + at..self.offset)).unexpected(),
            None => Diagnostic::new(format!("unclosed `{quote}`"))
                .at(Span::new(start..start + 1), "this literal never ends")
                .help(format!("close it with another `{quote}`")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn over(text: &str) -> Cursor<'_> {
        Cursor::new(text, Span::new(0..text.len()))
    }

    #[test]
    fn every_line_end_is_a_line_feed() {
        let mut cursor = over("a\r\né\r\n\rb");
        let read: String = std::iter::from_fn(|| cursor.bump()).collect();
        assert_eq!(read, "a\né\n\nb");
    }

    #[test]
    fn a_typographic_quote_is_named_at_either_end_of_a_literal() {
        assert_eq!(over("“hi\"").unexpected().cause, "typographic quote `“`");
        let mut cursor = over("\"hi”;");
        cursor.skip_line();
        assert_eq!(cursor.unclosed(0, '"').cause, "typographic quote `”`");
    }
}

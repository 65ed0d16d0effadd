//! The tokens, which the assembly and Pythonic share.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::Mnemonic;
use crate::syntax::Cursor;

const KEYWORDS: [&str; 12] = [
    "if", "else", "while", "for", "continue", "break", "return", "func", "variadic", "class",
    "and", "or",
];
/// Each comes before any that it starts with.
const PUNCTUATION: [&str; 27] = [
    "(", ")", ",", "{", "}", "[", "]", ".", ":", "+=", "-=", "*=", "/=", "%=", "<=", "==", "!=",
    ">=", "!", "+", "-", "*", "/", "%", "=", "<", ">",
];

/// Which of the two levels a text is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Assembly,
    Pythonic,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number(u32),
    /// A string, with its escapes undone.
    Text(String),
    Mnemonic(Mnemonic),
    /// A keyword or a mark of punctuation.
    Fixed(&'static str),
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// The tokens in `span` of `text`. The last is [`Kind::End`].
pub fn tokenize(text: &str, span: Span, level: Level) -> Result<Vec<Token>, Diagnostic> {
    let mut cursor = Cursor::new(text, span);
    let mut tokens: Vec<Token> = Vec::new();
    loop {
        cursor.skip_space();
        let start = cursor.offset();
        let kind = match cursor.peek() {
            None => break,
            Some('#') => {
                cursor.skip_line();
                continue;
            }
            Some('"') => string(&mut cursor)?,
            Some('0'..='9') => number(&mut cursor)?,
            Some('a'..='z' | 'A'..='Z' | '_' | '$') => word(&mut cursor)?,
            Some('.') if level == Level::Assembly => dotted_mnemonic(&mut cursor)?,
            Some(_) => punctuation(&mut cursor, level)?,
        };
        let span = cursor.span_from(start);
        tokens.push(Token { kind, span });
    }
    // An error at the end points at the last token, which is on a line that has something to show.
    tokens.push(Token {
        kind: Kind::End,
        span: tokens.last().map_or(span, |last| last.span),
    });
    Ok(tokens)
}

fn in_name(c: char) -> bool {
    matches!(c, 'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '$')
}

fn word(cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
    let start = cursor.offset();
    let word = cursor.eat_while(in_name);
    if word.ends_with('$') {
        return Err(Diagnostic::new("a name may not end in `$`").at(cursor.span_from(start), ""));
    }
    Ok(match KEYWORDS.iter().find(|&&keyword| keyword == word) {
        Some(keyword) => Kind::Fixed(keyword),
        None => Mnemonic::parse(word).map_or(Kind::Name, Kind::Mnemonic),
    })
}

fn dotted_mnemonic(cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
    let start = cursor.offset();
    cursor.bump();
    let word = format!(".{}", cursor.eat_while(in_name));
    Mnemonic::parse(&word).map(Kind::Mnemonic).ok_or_else(|| {
        Diagnostic::new(format!("unknown instruction `{word}`")).at(cursor.span_from(start), "")
    })
}

fn number(cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
    let start = cursor.offset();
    let digits = cursor.eat_while(in_name);
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Diagnostic::new("a number has decimal digits only")
            .at(cursor.span_from(start), "")
            .help("write it in decimal, with a space before any name that follows"));
    }
    let append = |value: u32, digit: u8| value.wrapping_mul(10).wrapping_add((digit - b'0').into());
    Ok(Kind::Number(digits.bytes().fold(0, append)))
}

fn string(cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
    let start = cursor.offset();
    let mut text = String::new();
    cursor.bump();
    loop {
        let at = cursor.offset();
        match cursor.peek() {
            None | Some('\n' | '\r') => return Err(cursor.unclosed(start, '"')),
            Some(char::REPLACEMENT_CHARACTER) => return Err(cursor.unexpected()),
            Some(_) => {}
        }
        match cursor.bump() {
            Some('"') => return Ok(Kind::Text(text)),
            Some('\t') => text.push_str("    "),
            Some('\\') => text.push(match cursor.bump() {
                Some('n') => '\n',
                Some('t') => '\t',
                Some(itself @ ('\\' | '"')) => itself,
                _ => {
                    return Err(Diagnostic::new("unknown escape in a string")
                        .at(Span::new(at..at + 1), "")
                        .help(r#"the escapes are `\\`, `\"`, `\n` and `\t`"#));
                }
            }),
            other => text.extend(other),
        }
    }
}

fn punctuation(cursor: &mut Cursor, level: Level) -> Result<Kind, Diagnostic> {
    let sigils: &[&str] = match level {
        Level::Assembly => &["@", "&"],
        Level::Pythonic => &[],
    };
    if let Some(mark) = (PUNCTUATION.iter().chain(sigils)).find(|mark| cursor.eat(mark)) {
        return Ok(Kind::Fixed(mark));
    }
    let error = cursor.unexpected();
    Err(match cursor.peek() {
        Some(';') => error.help("leave it out: nothing separates statements"),
        Some('\'') => error.help("a string takes `\"`, and a character is written as its number"),
        Some('&') => error.help("write `and`"),
        Some('|') => error.help("write `or`"),
        _ => error,
    })
}

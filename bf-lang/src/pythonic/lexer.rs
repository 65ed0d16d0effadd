//! The tokens of Pythonic, and the pieces of its strings.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use crate::syntax::{Cursor, Kind, literal};

type Lexed<T> = Result<T, Diagnostic>;

/// Each comes before any that it starts with.
const PUNCTUATION: [&str; 42] = [
    "(", ")", ",", "{", "}", "[", "]", ".", ":", "**=", "//=", "<<=", ">>=", "**", "//", "<<",
    ">>", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<=", "==", "!=", ">=", "!", "+", "-",
    "*", "/", "%", "=", "<", ">", "&", "|", "^", "~",
];

/// Part of a string.
pub enum Piece {
    Bytes(Vec<u8>),
    /// `{value}` or `{value:format}`, in an f-string.
    Field(Span, Option<Format>),
}

/// `>08x`. A letter that is not there is 0.
pub struct Format {
    pub align: u8,
    pub fill: u8,
    /// A number, or the expression between braces.
    pub width: Option<Span>,
    pub kind: u8,
}

/// Takes one token, or one comment.
pub fn token(cursor: &mut Cursor) -> Lexed<Option<Kind>> {
    let kind = match cursor.rest().as_bytes() {
        [b'#', ..] => {
            cursor.skip_line();
            return Ok(None);
        }
        [b'"', b'"', b'"', ..] => {
            let help = "write `\\n` for a line end, and start a comment with `#`";
            return Err(lacking(cursor, 3, "a string lies on one line").help(help));
        }
        [b'r' | b'b' | b'u', b'"', ..] => {
            let help = "leave it out: a string is bytes, and `\\\\` is a backslash";
            return Err(lacking(cursor, 1, "the only prefix of a string is `f`").help(help));
        }
        [b'"', ..] | [b'f', b'"', ..] => string(cursor).map(|_| Kind::Text)?,
        [b'\'', ..] => literal::character(cursor)?,
        [b'&', b'&', ..] | [b'|', b'|', ..] => return Err(unexpected(cursor)),
        [b'.', b'0'..=b'9', ..] => return Err(float(cursor)),
        [b'0', ..] if differs_in_octal(cursor.clone()) => {
            let help = "for octal, write `0o` in place of this 0; for decimal, leave it out";
            return Err(lacking(cursor, 1, "this number may be decimal or octal").help(help));
        }
        [b'0'..=b'9', ..] => {
            let rest = cursor.rest();
            match rest
                .trim_start_matches(|c: char| c.is_ascii_digit())
                .as_bytes()
            {
                [b'.', b'a'..=b'z' | b'_' | b'$', ..] => literal::number(cursor)?,
                [b'.', ..] | [b'e' | b'E', b'0'..=b'9' | b'-', ..] => return Err(float(cursor)),
                _ => literal::number(cursor)?,
            }
        }
        &[first, ..] if literal::in_name(first.into()) => literal::word(cursor)?,
        _ if cursor.eat_any(&PUNCTUATION) => Kind::Symbol,
        _ => return Err(unexpected(cursor)),
    };
    Ok(Some(kind))
}

/// C reads `0755` as 493, and Python refuses it. `007` and `09` can mean only one thing.
fn differs_in_octal(mut cursor: Cursor) -> bool {
    cursor.eat_while(|c| c == '0' || c == '_');
    let digits = cursor.eat_while(|c| c.is_ascii_digit() || c == '_');
    digits.len() > 1 && !digits.contains(['8', '9'])
}

/// Takes a string or an f-string. Bytes and fields take turns in it, with bytes first and last.
pub fn string(cursor: &mut Cursor) -> Lexed<Vec<Piece>> {
    let has_fields = cursor.eat("f");
    let start = cursor.offset();
    cursor.bump();
    let (mut pieces, mut bytes) = (Vec::new(), Vec::new());
    while !cursor.eat("\"") {
        match cursor.peek() {
            Some('\n' | '\r') => return Err(cursor.unclosed(start, '"')),
            Some('\\') => bytes.push(literal::escape(cursor)?),
            Some(brace @ ('{' | '}')) if has_fields && cursor.eat_any(&["{{", "}}"]) => {
                bytes.push(brace as u8);
            }
            Some('{') if has_fields => {
                pieces.push(Piece::Bytes(std::mem::take(&mut bytes)));
                pieces.push(field(cursor)?);
            }
            Some('}') if has_fields => return Err(lone_brace(cursor.offset())),
            _ => bytes.extend(
                cursor
                    .bump_quoted(start, '"')?
                    .encode_utf8(&mut [0; 4])
                    .bytes(),
            ),
        }
    }
    pieces.push(Piece::Bytes(bytes));
    Ok(pieces)
}

fn field(cursor: &mut Cursor) -> Lexed<Piece> {
    let value = expression(cursor)?;
    let format = cursor.eat(":").then(|| format(cursor)).transpose()?;
    if !cursor.eat("}") {
        return Err(lacking(cursor, 0, "unknown format")
            .help("write any of `<` or `>`, `0`, a width, and one of `d x X b`, as in `{n:08x}`"));
    }
    Ok(Piece::Field(value, format))
}

fn format(cursor: &mut Cursor) -> Lexed<Format> {
    let one_of = |cursor: &mut Cursor, letters: &str| {
        let letter = cursor.peek().filter(|&next| letters.contains(next))?;
        cursor.bump().map(|_| letter as u8)
    };
    let align = one_of(cursor, "<>").unwrap_or(0);
    let zeros = cursor.eat_while(|c| c == '0');
    let fill = zeros.bytes().next().unwrap_or(b' ');
    let start = cursor.offset();
    let width = match cursor.eat_while(|c| c.is_ascii_digit()) {
        "" if cursor.peek() == Some('{') => Some(expression(cursor)?).filter(|_| cursor.eat("}")),
        "" => None,
        _ => Some(cursor.span_from(start)),
    };
    let kind = one_of(cursor, "dxXb").unwrap_or(0);
    Ok(Format {
        align,
        fill,
        width,
        kind,
    })
}

/// Takes a `{`, and the tokens up to the `:` or `}` that ends the expression after it.
fn expression(cursor: &mut Cursor) -> Lexed<Span> {
    let (brace, mut depth, mut is_empty) = (cursor.offset(), 0_usize, true);
    cursor.bump();
    loop {
        cursor.eat_while(|c| c == ' ' || c == '\t');
        match cursor.rest().as_bytes() {
            [b':' | b'}', ..] if depth == 0 && !is_empty => return Ok(cursor.span_from(brace + 1)),
            [b':' | b'}', ..] if depth == 0 => return Err(lone_brace(brace)),
            [] | [b'\n' | b'\r' | b'#', ..] => return Err(lone_brace(brace)),
            [b'f', b'"', ..] => {
                let help = "give the inner one a name of its own";
                return Err(lacking(cursor, 1, "an f-string inside an f-string").help(help));
            }
            [b'"', ..] if string(&mut cursor.clone()).is_err() => return Err(lone_brace(brace)),
            [b'(' | b'[' | b'{', ..] => depth += 1,
            [b')' | b']' | b'}', ..] => depth = depth.saturating_sub(1),
            _ => {}
        }
        token(cursor)?;
        is_empty = false;
    }
}

fn lone_brace(at: usize) -> Diagnostic {
    Diagnostic::new("this brace of an f-string encloses no value")
        .at(Span::new(at..at + 1), "")
        .help("write `{value}`, or `{{` and `}}` for the braces themselves")
}

fn float(cursor: &Cursor) -> Diagnostic {
    lacking(cursor, 1, "there are no floats")
        .help("integers are exact, so scale them: `314159 * r / 100000`, or `10 ** 9`")
}

/// The error for the next `length` bytes.
fn lacking(cursor: &Cursor, length: usize, cause: &str) -> Diagnostic {
    Diagnostic::new(cause).at(Span::new(cursor.offset()..cursor.offset() + length), "")
}

fn unexpected(cursor: &Cursor) -> Diagnostic {
    let error = cursor.unexpected();
    match cursor.peek() {
        Some(';') => error.help("leave it out: a line end or a space separates statements"),
        Some('&') => error.help("write `and`"),
        Some('|') => error.help("write `or`"),
        Some('?') => error.help("choose between two values with `if (…) … else …`"),
        Some('@') => error.help("there are no decorators: call the function yourself"),
        Some('\\') => error.help("to go on in the next line, put the expression in parentheses"),
        _ => error,
    }
}

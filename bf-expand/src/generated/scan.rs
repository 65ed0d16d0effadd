//! Finds where generated code does not lex. The real lexers say only that it does not.
//!
//! This knows where a comment, a string or a word ends, and leaves the rest to its caller.

/// The compiler recurses on brackets, so deeper ones could overflow its stack.
const MAX_DEPTH: usize = 256;

/// What is wrong at byte `at`.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Flaw {
    pub at: usize,
    pub what: String,
}

impl Flaw {
    pub fn not_a_token(at: usize) -> Self {
        let what = "this is not a token".to_owned();
        Self { at, what }
    }
}

/// Checks that brackets pair up, that strings and comments end, and that `accepts` all between.
pub(super) fn check(code: &str, accepts: impl Fn(&str) -> bool) -> Result<(), Flaw> {
    let (mut open, mut at) = (Vec::new(), 0);
    while let Some(first) = code[at..].chars().next() {
        let flaw = |what| Err(Flaw { at, what });
        let mut length = first.len_utf8();
        match first {
            '(' | '[' | '{' if open.len() == MAX_DEPTH => {
                return flaw(format!("brackets nest more than {MAX_DEPTH} deep"));
            }
            '(' | '[' | '{' => open.push((at, first)),
            ')' | ']' | '}' => match (open.pop(), first) {
                (Some((_, '(')), ')') | (Some((_, '[')), ']') | (Some((_, '{')), '}') => {}
                (Some((_, other)), _) => {
                    return flaw(format!("`{first}` does not close `{other}`"));
                }
                (None, _) => return flaw(format!("`{first}` closes nothing")),
            },
            ' ' | '\n' => {}
            _ => match token_length(&code[at..], first) {
                Ok(whole) if accepts(&code[at..at + whole]) => length = whole,
                Ok(_) => return Err(Flaw::not_a_token(at)),
                Err(token) => return flaw(format!("a {token} starts and never ends")),
            },
        }
        at += length;
    }
    open.pop().map_or(Ok(()), |(at, bracket)| {
        let what = format!("`{bracket}` is never closed");
        Err(Flaw { at, what })
    })
}

/// The length of the token or comment that starts `code`, or its name if it has no end.
fn token_length(code: &str, first: char) -> Result<usize, &'static str> {
    match first {
        '/' if code.starts_with("//") => Ok(code.find('\n').map_or(code.len(), |end| end + 1)),
        '/' if code.starts_with("/*") => block_comment(code).ok_or("comment"),
        '"' => quoted(code, b'"').ok_or("string"),
        '\'' => {
            let mut rest = code[1..].chars();
            match (rest.next(), rest.next()) {
                (Some('\\'), _) | (_, Some('\'')) => quoted(code, b'\'').ok_or("character"),
                _ => Ok(1 + word(&code[1..])),
            }
        }
        _ => {
            let (word, rest) = code.split_at(word(code).max(first.len_utf8()));
            let after = match word {
                "r" | "br" | "cr" => raw_string(rest).ok_or("string")?,
                "b" | "c" if rest.starts_with('"') => token_length(rest, '"')?,
                "b" if rest.starts_with('\'') => token_length(rest, '\'')?,
                _ => 0,
            };
            Ok(word.len() + after)
        }
    }
}

fn word(code: &str) -> usize {
    let ends = |next: char| !next.is_alphanumeric() && next != '_';
    code.find(ends).unwrap_or(code.len())
}

/// From the quote that starts `code` to the next one that is not escaped.
fn quoted(code: &str, quote: u8) -> Option<usize> {
    let mut at = 1;
    loop {
        match *code.as_bytes().get(at)? {
            b'\\' => at += 2,
            byte if byte == quote => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// What follows an `r`: nothing if that is only a name.
fn raw_string(code: &str) -> Option<usize> {
    let after_hashes = code.trim_start_matches('#');
    let Some(inside) = after_hashes.strip_prefix('"') else {
        return Some(0);
    };
    let end = format!("\"{}", &code[..code.len() - after_hashes.len()]);
    Some(inside.find(&end)? + 2 * end.len())
}

fn block_comment(code: &str) -> Option<usize> {
    let (mut depth, mut at) = (1_usize, 2);
    while depth > 0 {
        (depth, at) = match code.as_bytes().get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_in_strings_characters_and_comments_do_not_count() {
        let code = r###"f::<'a>("(\"", '(', '\'', b'[', r#"{""#, br"\", c")", r#fn, 'é') // (
            /* ( /* [ */ " */ 'outer: {}"###;
        assert_eq!(check(code, |_| true), Ok(()));
        assert!(code.parse::<proc_macro2::TokenStream>().is_ok());
    }

    #[test]
    fn each_flaw_has_its_place() {
        for (code, at, what) in [
            ("a (b [c]", 2, "`(` is never closed"),
            ("(a]", 2, "`]` does not close `(`"),
            ("é }", 3, "`}` closes nothing"),
            (r#"a "b\""#, 2, "a string starts and never ends"),
            (r##"a r#"b""##, 2, "a string starts and never ends"),
            ("a /* /* */", 2, "a comment starts and never ends"),
            (r"a '\", 2, "a character starts and never ends"),
            ("a \\ b", 2, "this is not a token"),
            (&"(".repeat(300), 256, "brackets nest more than 256 deep"),
        ] {
            let what = what.to_owned();
            assert_eq!(
                check(code, |token| token != "\\"),
                Err(Flaw { at, what }),
                "{code}"
            );
        }
    }
}

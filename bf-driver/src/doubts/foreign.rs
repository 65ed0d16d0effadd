//! Tells a program in another language from Brainfuck whose comments hold pseudo-code.
//!
//! Words prove nothing, since a comment may hold any. The commands do: in other languages each is an
//! operator, or lies in a string or a comment. One that is neither, as in `+++` or a lone `.`, makes
//! the text Brainfuck.

use bf_engine::source::Span;
use bf_engine::syntax::Alphabet;

/// The first word that is used as code, unless `text` has a command that only Brainfuck could have.
pub(super) fn first_statement(text: &str) -> Option<Span> {
    let bytes = text.as_bytes();
    let (mut at, mut found) = (0, None);
    while at < bytes.len() {
        let (before, rest) = bytes.split_at(at);
        at += match rest {
            [b'#', ..] | [b'/', b'/', ..] => split(rest, |byte| byte != b'\n').0.len(),
            [b'/', b'*', ..] => text[at + 2..].find("*/")? + 4,
            [b'\'', b'\'', b'\'', ..] => text[at + 3..].find("'''")? + 6,
            // A prefix such as `f` has one letter, so this is an apostrophe.
            [b'\'', ..] if matches!(before, [.., a, b] if is_word(*a) && is_word(*b)) => 1,
            [b'"' | b'\'' | b'`', ..] => quoted(rest).unwrap_or(1),
            [b'\\', b'"' | b'\'' | b'`' | b'\\', ..] => 2,
            [first, ..] if is_command(*first) => {
                let (run, after) = split(rest, is_command);
                is_operator(before, run, after).then_some(run.len())?
            }
            [first, ..] if is_word(*first) => {
                let (word, after) = split(rest, is_word);
                if found.is_none() && is_code(word, after) {
                    found = Some(Span::new(at..at + word.len()));
                }
                word.len()
            }
            _ => 1,
        };
    }
    found
}

/// Whether another language could have this `run` of commands, between the text around it.
fn is_operator(before: &[u8], run: &[u8], after: &[u8]) -> bool {
    let is_operand = |byte: &u8| is_word(*byte) || b"()\"'}".contains(byte);
    let (left, right) = (before.last(), after.first());
    let (left, right) = (left.is_some_and(is_operand), right.is_some_and(is_operand));
    // Lists and indices put brackets and commas anywhere, but never around a sign alone.
    let is_loop = |three: &[u8]| matches!(three, [b'[', b'+' | b'-' | b'<' | b'>', b']']);
    let signs = run.iter().filter(|byte| !b"[],".contains(byte));
    match Vec::from_iter(signs.copied().take(4))[..] {
        _ if run.windows(3).any(is_loop) => false,
        [b'.'] => (left && run.starts_with(b".")) || (right && run.ends_with(b".")),
        [b'.', b'.'] => left || right,
        [b'.', b'.', b'.'] => true,
        _ if run.contains(&b'.') => false,
        [] | [_] | [b'<', b'<' | b'-'] | [b'>' | b'-', b'>'] => true,
        [_, _] | [_, _, _] => left || right,
        _ => false,
    }
}

/// Whether `word` is called, is assigned to, ends a statement, or is an instruction with a literal.
fn is_code(word: &[u8], after: &[u8]) -> bool {
    let ends_line = |rest| matches!(skip_blanks(rest), [] | [b'\n' | b'#' | b']' | b'}', ..]);
    // Prose starts its sentences with capitals, and code seldom does.
    let is_small = word[0].is_ascii_lowercase();
    let operand = skip_blanks(after.strip_prefix(b":").unwrap_or(after));
    let (digits, later) = split(operand, |byte| byte.is_ascii_digit());
    match (after, skip_blanks(after), skip_blanks(later)) {
        ([b'(', ..] | [b'!', b'(', ..], ..) => true,
        (_, [b'(', b'0'..=b'9' | b'"', ..], _) => is_small,
        (_, [b'=', next, ..] | [b'+' | b'-' | b'*', b'=', next, ..], _) => *next != b'=',
        (.., [b';', rest @ ..]) => ends_line(rest),
        ([b' ', ..], _, [b'"' | b'\'', ..]) => is_small || !digits.is_empty(),
        _ => is_small && !digits.is_empty() && ends_line(later),
    }
}

/// The length of the literal at the start of `text`. One in single quotes ends on its line.
fn quoted(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += match *text.get(at)? {
            quote if quote == text[0] => return Some(at + 1),
            b'\n' if text[0] == b'\'' => return None,
            b'\\' => 2,
            _ => 1,
        };
    }
}

/// The bytes at the start of `text` that are `wanted`, and the rest.
fn split(text: &[u8], wanted: impl Fn(u8) -> bool) -> (&[u8], &[u8]) {
    let end = text.iter().position(|&byte| !wanted(byte));
    text.split_at(end.unwrap_or(text.len()))
}

fn skip_blanks(text: &[u8]) -> &[u8] {
    split(text, |byte| matches!(byte, b' ' | b'\t')).1
}

fn is_command(byte: u8) -> bool {
    Alphabet::Symbols.command(byte).is_some()
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

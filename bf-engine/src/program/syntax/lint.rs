//! Comments that were probably meant as commands, and the reverse.
//!
//! Any text is a valid program, so a mistake shows only in its shape. It is an error where nothing
//! sensible is left to run, and otherwise a warning, given once.

use super::Alphabet::{Letters, Symbols};
use crate::program::code::Command;
use crate::program::options::{Name, Spelling};
use crate::text::diagnostic::Diagnostic;
use crate::text::source::Span;

/// The most command letters in a row that are taken for words in capitals.
const LONGEST_WORDS: usize = 12;

type Findings = Result<Vec<Diagnostic>, Diagnostic>;

pub(super) fn in_symbols(text: &str, commands: &[Command], spelling: Spelling) -> Findings {
    // Letters with commas between them and prose around them hold no other symbols than these.
    let is_punctuation =
        |command: &Command| matches!(command, Command::Read | Command::Write | Command::Decrement);
    if commands.iter().all(is_punctuation) {
        let setting = spelling.setting(Name::Lang, "letters");
        if let Some(letter) = plainly_letters(text) {
            return Err(
                Diagnostic::new("this text is in letters, but is read as symbols")
                    .at(letter, "as symbols, this is a comment")
                    .help(format!("add {setting}")),
            );
        }
        // Without commas between them, a few small letters are more likely a word.
        let words = || text.bytes().filter(|&byte| !is_separator(byte));
        if !commands.is_empty() && words().count() > 1 && words().all(is_small_letter) {
            return Err(lower_case(text).help(format!("write them in capitals, and add {setting}")));
        }
    }
    Ok(typographic(text).into_iter().collect())
}

/// The start of a run of letters and separators that is all of `text`, or too long to be words.
fn plainly_letters(text: &str) -> Option<Span> {
    let mut start = 0;
    for run in text
        .as_bytes()
        .split(|&byte| !is_letter(byte) && !is_separator(byte))
    {
        let letters = run.iter().filter(|&&byte| is_letter(byte)).count();
        if letters > LONGEST_WORDS || (letters > 0 && run.len() == text.len()) {
            let at = start + run.iter().position(|&byte| is_letter(byte))?;
            return Some(Span::new(at..at + 1));
        }
        start += run.len() + 1;
    }
    None
}

pub(super) fn in_letters(text: &str, commands: &[Command], spelling: Spelling) -> Findings {
    let is_symbol = |byte| byte != b',' && Symbols.command(byte).is_some();
    let is_prose =
        |byte| !(is_separator(byte) || is_letter(byte) || is_small_letter(byte) || is_symbol(byte));
    let has_prose = text.bytes().any(is_prose);
    let has = |test: &dyn Fn(u8) -> bool| text.bytes().any(test);

    let mistake = if (commands.is_empty() || !has_prose) && has(&is_symbol) {
        let setting = spelling.setting(Name::Lang, "letters");
        Diagnostic::new("this text has symbols, but is read as letters")
            .at(first(text, is_symbol), "as letters, this is a comment")
            .help(format!(
                "write every command as a letter, or drop {setting}"
            ))
    } else if (commands.is_empty() || !has_prose) && has(&is_small_letter) {
        lower_case(text).help("write them in capitals")
    } else {
        return Ok(capital_in_word(text).into_iter().collect());
    };
    if commands.is_empty() {
        return Err(mistake);
    }
    Ok(vec![mistake])
}

fn lower_case(text: &str) -> Diagnostic {
    Diagnostic::new("lower-case letters are not commands")
        .at(first(text, is_small_letter), "this is read as a comment")
}

/// The first command that begins a word of prose, as `A` does in `Add`.
fn capital_in_word(text: &str) -> Option<Diagnostic> {
    let mut pairs = text.as_bytes().windows(2);
    let at = pairs.position(|pair| is_letter(pair[0]) && pair[1].is_ascii_lowercase())?;
    Some(
        Diagnostic::new("a capital in this word is a command")
            .at(Span::new(at..at + 1), "this runs")
            .help("write comments in lower case"),
    )
}

/// The first dash or ellipsis that a word processor seems to have made out of commands.
fn typographic(text: &str) -> Option<Diagnostic> {
    if text.is_ascii() {
        return None;
    }
    let is_mark = |character| matches!(character, '‐'..='―' | '−' | '…');
    let is_gap =
        |character: char| is_mark(character) || (character.is_whitespace() && character != '\n');
    let is_command =
        |character: char| character.is_ascii() && Symbols.command(character as u8).is_some();

    let mut from = 0;
    while let Some(found) = text[from..].find(is_mark) {
        let at = from + found;
        let rest = text[at..].trim_start_matches(is_gap);
        let before = text[..at].trim_end_matches(is_gap).chars().next_back();
        let neighbours =
            [before, rest.chars().next()].map(|side| side.filter(|&side| side != '\n'));
        let mut neighbours = neighbours.into_iter().flatten().peekable();
        if neighbours.peek().is_some() && neighbours.all(is_command) {
            let mark = text[at..].chars().next()?;
            let (name, plain) = match mark {
                '…' => ("ellipsis", "`...`"),
                _ => ("dash", "`-` or `--`"),
            };
            return Some(
                Diagnostic::new(format!("a typographic {name} stands between commands"))
                    .at(
                        Span::new(at..at + mark.len_utf8()),
                        "this is read as a comment",
                    )
                    .help(format!(
                        "if an editor put it in place of {plain}, type that again"
                    )),
            );
        }
        from = text.len() - rest.len();
    }
    None
}

fn first(text: &str, test: impl Fn(u8) -> bool) -> Span {
    let at = text.bytes().position(test).unwrap_or(0);
    Span::new(at..at + 1)
}

fn is_separator(byte: u8) -> bool {
    byte == b',' || byte.is_ascii_whitespace()
}

fn is_letter(byte: u8) -> bool {
    Letters.command(byte).is_some()
}

fn is_small_letter(byte: u8) -> bool {
    byte.is_ascii_lowercase() && is_letter(byte.to_ascii_uppercase())
}

//! The two alphabets, and text that was probably meant otherwise.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::options::Spelling;
use bf_engine::syntax::Alphabet::{self, Letters, Symbols};
use bf_engine::syntax::{self, Parsed};

use crate::sources;

fn parse(text: &str, alphabet: Alphabet) -> Result<Parsed, Diagnostic> {
    syntax::parse(&sources(text), alphabet, true, Spelling::Macro)
}

fn warning(text: &str, alphabet: Alphabet) -> Option<String> {
    parse(text, alphabet)
        .unwrap()
        .warnings
        .pop()
        .map(|warning| warning.cause)
}

#[test]
fn each_alphabet_translates_to_the_other() {
    let respell = |text, from, to| {
        syntax::write(&parse(text, from).unwrap().code, to).map_err(|error| error.cause)
    };
    assert_eq!(
        respell("><+- and .,[]#", Symbols, Letters).unwrap(),
        "RLIDAGBES"
    );
    assert_eq!(
        respell("R,L,I,D AGBES", Letters, Symbols).unwrap(),
        "><+-.,[]#"
    );
    assert_eq!(
        respell("IO", Letters, Symbols).unwrap_err(),
        "standard Brainfuck has no symbol for `O`"
    );
}

#[test]
fn plain_letters_are_not_read_as_symbols() {
    for text in [
        "I,A",
        "IIA\n",
        "A well-known loop.\nI,I,I,I,B,D,R,I,I,L,E,R,A",
    ] {
        let error = parse(text, Symbols).unwrap_err();
        assert_eq!(error.help.unwrap(), "add `lang = letters`", "{text}");
    }
    assert_eq!(
        parse("i,i,a", Symbols).unwrap_err().cause,
        "lower-case letters are not commands"
    );
}

#[test]
fn comments_in_capitals_are_comments() {
    for text in [
        "",
        "HELLO",
        "a bad idea",
        ", READ . ECHO",
        "+ IIIIIIIIIIIIIIIIIIII .",
    ] {
        assert_eq!(warning(text, Symbols), None, "{text}");
    }
}

#[test]
fn typographic_marks_between_commands_are_warned_of() {
    for text in ["+—.", "+ – – .", "−.", "+—\nnext line"] {
        assert_eq!(
            warning(text, Symbols).unwrap(),
            "a typographic dash stands between commands"
        );
    }
    assert_eq!(
        warning("+…>", Symbols).unwrap(),
        "a typographic ellipsis stands between commands"
    );
    for prose in ["+ — adds one", "wait…\n+", "+\n———\n+", "1990–1993."] {
        assert_eq!(warning(prose, Symbols), None, "{prose}");
    }
}

#[test]
fn doubtful_letters_are_warned_of() {
    assert_eq!(
        warning("I,i,A", Letters).unwrap(),
        "lower-case letters are not commands"
    );
    assert_eq!(
        warning("II+A", Letters).unwrap(),
        "this text has symbols, but is read as letters"
    );
    assert_eq!(
        warning("II Add two", Letters).unwrap(),
        "a capital in this word is a command"
    );
    assert_eq!(warning("IIA adds two, then prints.", Letters), None);
}

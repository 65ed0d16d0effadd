//! Flags on a `#!` line, which only the system passes on.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::options::{Choice, Name, Spelling};
use bf_engine::source::{Piece, Sources};

use crate::setup::Setup;

/// The doubt about a flag that would change the result of `piece`, and on which the call is silent.
pub(super) fn doubt(setup: &Setup, piece: &Piece, sources: &Sources) -> Option<Diagnostic> {
    let words = piece.script_line.split([' ', '\t', '=', '"', '\'']);
    let words = words.skip_while(|word| !word.contains("brainfold"));
    let words = Vec::from_iter(words.filter(|word| !word.is_empty()));
    let (given, used, spelling) = (setup.options, setup.rules, setup.spelling());
    let missing = [
        missing(&words, Name::Cells, given.cells, used.cells),
        missing(&words, Name::Eof, given.eof, used.eof),
        missing(&words, Name::Overflow, given.overflow, used.overflow),
        missing(&words, Name::Read, given.read, used.read),
        missing(&words, Name::Lang, given.lang, setup.lang),
    ];
    let settings = missing.into_iter().flatten();
    let settings = Vec::from_iter(settings.map(|(name, value)| spelling.setting(name, value)));
    // Where the call has `--bang` too, the text was cut before its first `!`.
    let holds_input = words.contains(&"--bang") && sources.text()[piece.span.range()].contains('!');
    let help = match spelling {
        _ if !settings.is_empty() => format!("add {}", settings.join(" and ")),
        _ if !holds_input => return None,
        Spelling::Flag => "add `--bang`".to_owned(),
        Spelling::Macro => "take what follows the `!` out, and give it as the input".to_owned(),
    };
    let doubt = Diagnostic::new("the `#!` line has an option that this call lacks");
    let note = format!("`{}` starts with `{}`", piece.name, piece.script_line);
    Some(doubt.note(note).help(help))
}

/// The option and the value that `words` give it, if that is not the default that is `used`.
fn missing<'a, T: Choice>(
    words: &[&'a str],
    name: Name,
    given: Option<T>,
    used: T,
) -> Option<(Name, &'a str)> {
    let is_flag = |pair: &&[&str]| pair[0].strip_prefix("--") == Some(name.word());
    let word = words.windows(2).rfind(is_flag)?[1];
    let word = T::parse_flag(word).map_or(word, |value| value.word());
    (given.is_none() && word != used.word()).then_some((name, word))
}

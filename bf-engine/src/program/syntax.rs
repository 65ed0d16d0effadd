//! Plain Brainfuck in its two alphabets: text to commands, and back.

mod lint;

use crate::program::code::{Code, Command, Unbalanced};
use crate::program::options::Spelling;
use crate::text::diagnostic::Diagnostic;
use crate::text::number::grouped;
use crate::text::source::{Sources, Span};

pub use crate::program::alphabet::{Alphabet, DEBUG_SYMBOL};

/// The most commands in a program, where a run of `+`, `-`, `<` or `>` counts as one. It bounds the
/// optimizer's memory.
pub const MAX_RUNS: usize = 8_000_000;

/// A program, and the warnings about its text.
#[derive(Clone, Debug)]
pub struct Parsed {
    /// The program.
    pub code: Code,
    /// Text that was read one way and may have been meant another.
    pub warnings: Vec<Diagnostic>,
}

/// Reads all of `sources`. Every byte outside the alphabet is a comment.
pub fn parse(
    sources: &Sources,
    alphabet: Alphabet,
    debug: bool,
    spelling: Spelling,
) -> Result<Parsed, Diagnostic> {
    let text = sources.text();
    let (mut commands, mut spans) = (Vec::new(), Vec::new());
    let mut start = 0;
    for &byte in text.as_bytes() {
        let end = start + 1;
        let command = match byte {
            DEBUG_SYMBOL if debug && alphabet == Alphabet::Symbols => Some(Command::Show),
            _ => alphabet.command(byte),
        };
        if let Some(command) = command {
            commands.push(command);
            spans.push(Span { start, end });
        }
        start = end;
    }
    if commands.len() > MAX_RUNS {
        check_runs(&commands, &spans)?;
    }
    let warnings = match alphabet {
        Alphabet::Symbols => lint::in_symbols(text, &commands, spelling)?,
        Alphabet::Letters => lint::in_letters(text, &commands, spelling)?,
    };
    let code = Code::new(commands, spans).map_err(|error| unbalanced(error, alphabet))?;
    Ok(Parsed { code, warnings })
}

/// The commands of `code` on one line. It fails where the alphabet lacks one of them.
pub fn write(code: &Code, alphabet: Alphabet) -> Result<String, Diagnostic> {
    let spell = |(&command, &span)| {
        alphabet.spell(command).ok_or_else(|| {
            let letter = Alphabet::Letters.spell(command).unwrap_or_default();
            Diagnostic::new(format!("standard Brainfuck has no symbol for `{letter}`"))
                .at(span, "")
                .help("remove it, or keep the program in letters")
        })
    };
    code.commands()
        .iter()
        .zip(code.spans())
        .map(spell)
        .collect()
}

fn unbalanced(error: Unbalanced, alphabet: Alphabet) -> Diagnostic {
    let [open, close] =
        [Command::Open, Command::Close].map(|command| alphabet.spell(command).unwrap_or_default());
    match error {
        Unbalanced::Open(span) => Diagnostic::new(format!("unmatched `{open}`"))
            .at(span, "this loop is never closed")
            .help(format!("add `{close}` where the loop ends")),
        Unbalanced::Close(span) => Diagnostic::new(format!("unmatched `{close}`"))
            .at(span, "no loop is open here")
            .help(format!("remove it, or add `{open}` where the loop begins")),
    }
}

fn check_runs(commands: &[Command], spans: &[Span]) -> Result<(), Diagnostic> {
    use Command::{Decrement, Increment, Left, Right};

    let starts_run = |&at: &usize| {
        !matches!(
            commands[at - 1..=at],
            [Increment, Increment] | [Decrement, Decrement] | [Left, Left] | [Right, Right]
        )
    };
    match (1..commands.len()).filter(starts_run).nth(MAX_RUNS - 1) {
        None => Ok(()),
        Some(at) => Err(Diagnostic::new("the program has too many commands")
            .at(spans[at], "the limit is reached here")
            .note(format!(
                "the limit is {}, where a run such as `+++` counts as one",
                grouped(MAX_RUNS as u64)
            ))),
    }
}

//! Signs that a text was written for other options than the call has.

mod foreign;
mod script_line;

use std::path::Path;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::options::{Choice, Lang, Name};
use bf_engine::source::{Sources, display_name};

use crate::caller::Caller;
use crate::setup::Setup;

impl Setup {
    /// The warnings to print before `sources` are read as a program, or one of them as an error.
    pub fn check_options(&self, sources: &Sources) -> Result<Vec<Diagnostic>, Diagnostic> {
        let pieces = sources.pieces().iter();
        let mut doubts =
            Vec::from_iter(pieces.flat_map(|it| script_line::doubt(self, it, sources)));
        let is_named = sources.files().iter().any(|file| is_brainfuck(file));
        if self.options.lang.is_none() && self.lang == Lang::Bf && !is_named {
            let doubt = self.hidden_extension(sources);
            let doubt = doubt.or_else(|| self.file_name(sources));
            doubts.extend(doubt.or_else(|| self.other_language(sources)));
        }
        self.filter_warnings(doubts)
    }

    /// Notepad saves `name.bfx` as `name.bfx.txt`.
    fn hidden_extension(&self, sources: &Sources) -> Option<Diagnostic> {
        let hidden = |file: &Path| Lang::of_file(file.file_stem()?.as_ref());
        let (file, lang) = (sources.files().iter()).find_map(|file| Some((file, hidden(file)?)))?;
        let [meant, plain] = [lang, Lang::Bf].map(|lang| self.lang_setting(lang));
        let cause = format!("`{}` is read as plain Brainfuck", display_name(file));
        Some(Diagnostic::new(cause).help(format!(
            "only its last extension counts: remove that, or say {meant}, or {plain} if this is right"
        )))
    }

    /// The name of a program's file, given in place of its text, would run its dots and dashes.
    fn file_name(&self, sources: &Sources) -> Option<Diagnostic> {
        let (stem, extension) = sources.text().rsplit_once('.')?;
        let is_path = |it: char| it.is_alphanumeric() || "_-./\\: ".contains(it);
        let is_name = extension.starts_with(char::is_alphabetic)
            && extension.chars().all(char::is_alphanumeric)
            && stem.ends_with(char::is_alphanumeric)
            && stem.chars().all(is_path)
            && !stem.starts_with('-');
        let help = match self.caller {
            Caller::Command => "leave `-e` out",
            Caller::Script => "read it with `Script::open`",
            Caller::RunningMacro | Caller::CompileMacro => "put `include_str!(…)` around it",
        };
        let doubt = Diagnostic::new("this text looks like a file's name, but is read as Brainfuck");
        is_name.then(|| doubt.at(sources.span(), "").help(help))
    }

    fn other_language(&self, sources: &Sources) -> Option<Diagnostic> {
        let place = foreign::first_statement(sources.text())?;
        let [example, plain] = [Lang::Pythonic, Lang::Bf].map(|lang| self.lang_setting(lang));
        let doubt =
            Diagnostic::new("this text looks like another language, but is read as Brainfuck")
                .at(place, "as Brainfuck, this is a comment")
                .note(format!("the languages are {}", Lang::list()));
        Some(doubt.help(format!(
            "name its language, as in {example}, or say {plain} if this is right"
        )))
    }

    fn lang_setting(&self, lang: Lang) -> String {
        self.spelling().setting(Name::Lang, lang.word())
    }
}

fn is_brainfuck(file: &Path) -> bool {
    let extension = file.extension().unwrap_or_default().to_ascii_lowercase();
    extension == "b" || extension == "bf"
}

//! Rewrites the words of a call into the one form that the parser knows.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use bf_engine::suggest::nearest;

/// The first words that the parser takes, besides the commands.
const GENERAL: [&str; 5] = ["help", "-h", "--help", "-V", "--version"];

/// Puts `run` first if the call names none of `commands`, and joins `--debug` to its value.
pub fn normalize(words: impl IntoIterator<Item = OsString>, commands: &[String]) -> Vec<OsString> {
    let mut joined: Vec<OsString> = Vec::new();
    for word in words {
        match joined.last_mut() {
            // `--debug` may stand alone or, like every other option, before its value.
            Some(flag) if flag == "--debug" && (word == "true" || word == "false") => {
                flag.push("=");
                flag.push(word);
            }
            _ => joined.push(word),
        }
    }
    if joined
        .get(1)
        .is_some_and(|first| implies_run(first, commands))
    {
        joined.insert(1, "run".into());
    }
    joined
}

fn implies_run(first: &OsStr, commands: &[String]) -> bool {
    let Some(word) = first.to_str() else {
        return true;
    };
    if commands.iter().any(|command| command == word) || GENERAL.contains(&word) {
        return false;
    }
    // The parser answers a misspelt command better than "cannot find the file" would.
    let is_misspelt = word.bytes().all(|byte| byte.is_ascii_alphabetic())
        && nearest(word, commands.iter().map(String::as_str)).is_some()
        && !Path::new(word).exists();
    !is_misspelt
}

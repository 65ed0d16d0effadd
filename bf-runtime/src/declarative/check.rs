//! Mistakes in a call that no pattern can see.

use super::message::Message;

/// Refuses an option that is given twice.
pub const fn each_once(mut names: &[&str]) -> Option<Message> {
    while let [name, later @ ..] = names {
        let mut others = later;
        while let [other, rest @ ..] = others {
            if name.len() == other.len() && ends_with(name, other) {
                let message = Message::new("`").text(name);
                return Some(message.text("` is given twice: remove one"));
            }
            others = rest;
        }
        names = later;
    }
    None
}

/// Refuses a file whose extension names a language, whose operators would pass for commands.
pub const fn plain_file(path: &str) -> Option<Message> {
    let mut extensions: &[&str] = &[".basm", ".bfx", ".bfun", ".bfasm"];
    while let [extension, rest @ ..] = extensions {
        if ends_with(path, extension) {
            let message = Message::new("`bf_rules!` cannot compile a `").text(extension);
            return Some(message.text("` file: use `bf_compile!`"));
        }
        extensions = rest;
    }
    None
}

/// Whether `text` ends with `suffix`, in either case.
const fn ends_with(text: &str, suffix: &str) -> bool {
    let (mut text, mut suffix) = (text.as_bytes(), suffix.as_bytes());
    while let ([text_before @ .., found], [suffix_before @ .., wanted]) = (text, suffix) {
        if !found.eq_ignore_ascii_case(wanted) {
            return false;
        }
        (text, suffix) = (text_before, suffix_before);
    }
    suffix.is_empty()
}

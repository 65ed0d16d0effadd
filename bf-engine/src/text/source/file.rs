//! Reads files, and names them in a way that is the same on every machine.

use std::env;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Component, Path};

use super::MAX_SOURCE;
use crate::text::diagnostic::Diagnostic;

/// The bytes of a file, untranslated. It stops at [`MAX_SOURCE`], so an endless device is refused.
pub fn read_file(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_SOURCE as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(path, &error))?;
    check_size(&display_name(path), &bytes)?;
    Ok(bytes)
}

/// Refuses `bytes` if they are more than [`MAX_SOURCE`], which is where reading them stopped.
pub fn check_size(name: &str, bytes: &[u8]) -> Result<(), Diagnostic> {
    if bytes.len() > MAX_SOURCE {
        return Err(too_large(name));
    }
    Ok(())
}

/// What messages call `path`: its place under the working directory, or else its last part.
pub fn display_name(path: &Path) -> String {
    let here = env::current_dir().unwrap_or_default();
    let path = path.strip_prefix(here).unwrap_or(path);
    if path.has_root() {
        let last = path.file_name().unwrap_or(".".as_ref());
        return last.to_string_lossy().into_owned();
    }
    let mut parts = Vec::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if parts.last().is_some_and(|last| last != "..") => {
                parts.pop();
            }
            _ => parts.push(part.as_os_str().to_string_lossy()),
        }
    }
    if parts.is_empty() {
        return ".".to_owned();
    }
    parts.join("/")
}

pub(super) fn too_large(name: &str) -> Diagnostic {
    Diagnostic::new("the source is too large").note(format!(
        "`{name}` takes it past the limit of {} MiB",
        MAX_SOURCE >> 20
    ))
}

/// The error for a file that cannot be read, in words that are the same on every host.
pub fn unreadable(path: &Path, error: &io::Error) -> Diagnostic {
    let name = display_name(path);
    if path.is_dir() {
        return Diagnostic::new(format!("`{name}` is a directory, not a file"))
            .help("name a file inside it");
    }
    match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => {
            Diagnostic::new(format!("cannot find the file `{name}`"))
        }
        kind => Diagnostic::new(format!("cannot read `{name}`: {kind}")),
    }
}

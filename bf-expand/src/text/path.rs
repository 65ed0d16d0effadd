//! Finds the file that `include_str!` or `include_bytes!` names.
//!
//! The compiler's own macros start a relative path from the outermost macro call. A stable macro
//! cannot see that call, so ours start from the file that holds the path's literal.

use std::fs;
use std::path::{self, Path, PathBuf};

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::{display_name, read_file};

use crate::compiler::Compiler;
use crate::error::{Error, Result};
use crate::place::Place;

/// The file for `written`, whose first literal is at `literal`. An error points at `whole`.
pub(super) fn resolve(
    written: PathBuf,
    literal: Place,
    whole: Place,
    compiler: &dyn Compiler,
) -> Result<PathBuf> {
    let (path, rule) = match compiler.file(literal.start) {
        _ if !written.is_relative() => (written, None),
        Some(holder) => (holder.with_file_name(written), Some(RULE)),
        None if compiler.is_editor() => return Err(Error::Unknown),
        None => return Err(Error::at(whole, no_starting_point())),
    };
    if path.exists() {
        return Ok(path);
    }
    // The file may be one that the build makes, and the editor has not yet seen.
    if compiler.is_editor() && rule.is_none() {
        return Err(Error::Unknown);
    }
    let Err(mut error) = read_file(&path) else {
        return Ok(path);
    };
    error.notes.extend(sought(&path));
    error.help = rule.map(str::to_owned).or(error.help);
    Err(Error::at(whole, error))
}

const RULE: &str =
    "a relative path starts from the file that holds its literal, even inside a `macro_rules!`";

fn no_starting_point() -> Diagnostic {
    Diagnostic::new("this path has no file to start from")
        .note("the Rust code that holds it is in a file that the compiler cannot find from here")
        .help(
            "if it is in another crate's macro, pass the path in from this crate, or have that \
             crate export the result as a `const`",
        )
}

/// Says where `path` lies in its package, since no message holds an absolute path.
fn sought(path: &Path) -> Option<String> {
    let path = path::absolute(path).ok()?;
    path.ancestors().skip(1).find_map(|root| {
        let name = package_name(&fs::read_to_string(root.join("Cargo.toml")).ok()?)?;
        let inside = display_name(path.strip_prefix(root).ok()?);
        Some(format!(
            "looked for it at `{inside}` in the package `{name}`"
        ))
    })
}

fn package_name(manifest: &str) -> Option<String> {
    let (_, package) = manifest.split_once("[package]")?;
    package.lines().find_map(|line| {
        let (key, value) = line.split_once('=')?;
        let name = value.split(['"', '\'']).nth(1)?;
        (key.trim() == "name").then(|| name.to_owned())
    })
}

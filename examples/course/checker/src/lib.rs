//! Checks the exercises of the course.
//!
//! An unfinished exercise may not even compile, so none is part of the workspace. Each is built as
//! a package of its own in a scratch folder. Nothing in the learner's file says how it is checked:
//! that comes from the folders `given` and `checks`, which [`Exercise`] describes. The learner's
//! file starts as a copy from `given`, and Git ignores it.

mod answer;
mod cargo;
mod checker;
mod diagnostic;
mod exercise;
mod markdown;
mod package;
mod step;
mod tokens;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

pub use answer::{Answer, hand_out, reset};
pub use checker::{Checker, Failure};
pub use exercise::{Exercise, PARTS};
pub use markdown::{Block, blocks};

/// The folder `examples/course`.
pub fn course_folder() -> &'static Path {
    let checker = Path::new(env!("CARGO_MANIFEST_DIR"));
    checker.parent().expect("the checker lies in the course")
}

/// The text of a file, without a byte-order mark.
fn read(path: &Path) -> Result<String> {
    let shown = path.display();
    let bytes = fs::read(path).with_context(|| format!("cannot read {shown}"))?;
    let text = str::from_utf8(&bytes).ok();
    let text = text.with_context(|| format!("{shown} is not UTF-8; save it in that encoding"))?;
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}

fn write(path: &Path, text: &str) -> Result<()> {
    (path.parent().map_or(Ok(()), fs::create_dir_all))
        .and_then(|()| fs::write(path, text))
        .with_context(|| format!("cannot write {}", path.display()))
}

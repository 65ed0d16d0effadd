//! The learner's files.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::exercise::Exercise;
use crate::{read, write};

/// An attempt at an exercise.
#[derive(Clone, PartialEq)]
pub struct Answer {
    /// Where errors in the code are said to be.
    pub file: PathBuf,
    /// The text of the file.
    pub code: String,
    /// The `.stderr` file beside it, in which `trybuild` keeps the errors of a case.
    pub snapshot: Option<String>,
}

impl Answer {
    /// Reads the answer that is in `file`.
    pub fn read(file: PathBuf) -> Result<Self> {
        let snapshot = file.with_extension("stderr");
        Ok(Self {
            code: read(&file)?,
            snapshot: snapshot.exists().then(|| read(&snapshot)).transpose()?,
            file,
        })
    }
}

/// Puts in `folder` each exercise that it lacks.
pub fn hand_out(exercises: &[Exercise], folder: &Path) -> Result<()> {
    for exercise in exercises {
        let file = exercise.file(folder);
        if !file.exists() {
            write(&file, &exercise.given)?;
        }
    }
    Ok(())
}

/// Restores an exercise in `folder` as it was given, and returns where the learner's files went.
pub fn reset(exercise: &Exercise, folder: &Path) -> Result<Vec<PathBuf>> {
    let file = exercise.file(folder);
    let changed = !fs::read(&file).is_ok_and(|code| code == exercise.given.as_bytes());
    let mut kept = Vec::new();
    for (extension, is_work) in [("rs", changed), ("stderr", true)] {
        let work = file.with_extension(extension);
        if is_work && work.exists() {
            let copy = (1..)
                .map(|number| file.with_extension(format!("old{number}.{extension}")))
                .find(|copy| !copy.exists())
                .expect("some number is free");
            fs::rename(&work, &copy).with_context(|| format!("cannot move {}", work.display()))?;
            kept.push(copy);
        }
    }
    write(&file, &exercise.given)?;
    Ok(kept)
}

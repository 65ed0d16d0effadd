//! Checks the exercises of the course.
//!
//! An unfinished exercise may not even compile, so none is part of the workspace. Each is built as
//! a package of its own in a scratch folder, and the examples in its opening comment are its
//! checks. [`Exercise`] describes that comment.

mod checker;
mod diagnostic;
mod exercise;
mod package;

use std::path::Path;

pub use checker::{Checker, Verdict};
pub use exercise::Exercise;

/// The folder `examples/course`.
pub fn course_folder() -> &'static Path {
    let checker = Path::new(env!("CARGO_MANIFEST_DIR"));
    checker.parent().expect("the checker lies in the course")
}

//! The course in `docs/course`, finished: one module a lesson.

pub mod alphabet;
pub mod constant;
pub mod layout;
pub mod rewriting;
pub mod tokens;
pub mod types;

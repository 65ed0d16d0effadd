//! The second stage: a program as commands, with the options and limits under which it runs.

mod alphabet;
pub mod code;
pub mod limits;
pub mod options;
pub mod syntax;

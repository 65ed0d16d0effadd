//! All of `brainfold` that reaches a user's binary: [`Program`], its tape and I/O, and
//! [`bf_rules!`].
//!
//! Use it through `brainfold`, which pins its version. Hidden items serve the engine and the
//! macros' expansions, and are not stable.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[doc(hidden)]
pub mod bytecode;
#[doc(hidden)]
pub mod input;
#[doc(hidden)]
pub mod rules;

mod cell;
mod console;
mod context;
mod declarative;
mod error;
mod fault;
mod interpreter;
mod machine;
mod options;
mod port;
mod program;
mod scan;
#[cfg(feature = "std")]
mod stream;
mod tape;

pub use error::RunError;
pub use fault::Fault;
pub use input::BadNumber;
pub use program::Program;

/// Where this crate's sources lie, for the key of a stored result.
#[doc(hidden)]
pub const ROOT_FILE: &str = file!();

/// What expansions name.
#[doc(hidden)]
pub mod __private {
    pub use crate::declarative::check::{each_once, plain_file};
    pub use crate::declarative::commands::Commands;
    pub use crate::declarative::op::Op;
    pub use crate::declarative::reader::{Alphabet, Form, Source};
    pub use crate::declarative::shape::Shape;
    pub use crate::declarative::table::{assemble, interpret, measure};
    pub use crate::declarative::text::{NotText, Text};
    pub use crate::fault::FaultTable;
    pub use crate::machine::{Halt, Machine};
    pub use crate::options::Options;
    pub use crate::program::{EMPTY, Program, program};
    pub use crate::rules::{Cells, Eof, Overflow, Read};
}

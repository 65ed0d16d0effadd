//! Input and output a block at a time, for the hosts of the command and of scripts.

mod input;
mod output;

pub use input::Input;
pub use output::{Keep, Output};

/// The most that one read takes, and the output that is worth a write: the capacity of a pipe.
const BLOCK: usize = 1 << 16;

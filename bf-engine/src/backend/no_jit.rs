//! Takes the place of the JIT where it is turned off, or the processor has no back end.

use crate::Backend;
use crate::backend::run::region::{Entry, Plan, Stretch};

/// There is no machine code, so this has no values.
pub enum Native {}

impl Native {
    pub fn compile(_: &Plan, _: Backend) -> Option<Self> {
        None
    }

    pub fn run(&self, _: Entry, _: &mut [u8], _: i64) -> Stretch {
        match *self {}
    }
}

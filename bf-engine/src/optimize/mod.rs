//! The third stage: the intermediate representation, and the passes that improve it.

mod algebra;
pub mod ir;
pub mod passes;
pub mod turns;

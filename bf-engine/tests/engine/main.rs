//! The optimizer and the back ends, held to the reference interpreter.

mod evaluate;
mod jit;
mod limits;
mod passes;
mod rules;
mod shapes;

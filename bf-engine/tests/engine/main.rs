//! The optimizer and the back ends, held to the reference interpreter.

mod evaluate;
mod hot;
mod jit;
mod limits;
mod passes;
mod released;
mod rules;
mod shapes;
mod streams;

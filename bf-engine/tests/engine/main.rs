//! The optimizer and the back ends, held to the reference interpreter.

mod budget;
mod corpus;
mod evaluate;
mod hot;
mod jit;
mod limits;
#[cfg(feature = "cli")]
mod listings;
mod passes;
mod rules;
mod shapes;
mod streams;

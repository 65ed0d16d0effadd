//! Emitted code compiles without a warning, and does what the reference interpreter does.

mod budgets;
mod forms;
mod streams;
mod tools;

//! Emitted code compiles without a warning, and does what the reference interpreter does.

mod budgets;
mod faults;
mod forms;
mod shapes;
mod streams;
mod tools;

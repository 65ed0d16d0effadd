//! Each language, from its text to its output.

mod assembly;
mod basm;
mod brainfix;
mod brainfix_model;
mod cases;
mod compile;
mod cpu_model;
mod pythonic;
mod pythonic_errors;
mod pythonic_faults;
mod pythonic_memory;
mod pythonic_oracle;
mod pythonic_stops;
mod stack;

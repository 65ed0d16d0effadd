//! Stepping by source line: the order of the lines and the variables' values, in each language.
#![cfg(feature = "languages")]

mod basm;
mod brainfix;
mod pythonic;
mod same_output;
mod stepper;
mod traced;

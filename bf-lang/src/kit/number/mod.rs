//! Unsigned numbers in base 256.
//!
//! ```text
//! digit  0  0  digit  0  0  …
//! ```
//!
//! Each digit has two scratch cells on its right, so that it can be tested and copied where it
//! lies. The digits of a number may lie anywhere. A slice of them starts with the lowest, and an
//! operand has as many zeros above its last as it needs.

mod add;
mod compare;
mod decimal;
mod digit;
mod divide;
mod multiply;
mod pool;

#[cfg(test)]
mod testing;

pub use digit::{Digit, constant, digit_at, kept, spent, width_of};
pub use divide::Wanted;
pub use pool::Pool;

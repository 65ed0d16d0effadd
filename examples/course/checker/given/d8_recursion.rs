//! # Call yourself
//!
//! Make `grid!` build a `Vec` of `Vec`s, as many deep as it is given lengths. The first length is that
//! of the outermost.
//!
//! ```
//! use exercise::grid;
//!
//! assert_eq!(grid![7; 2], [7, 7]);
//! assert_eq!(grid!['.'; 2, 3], [['.', '.', '.'], ['.', '.', '.']]);
//! assert_eq!(grid![0; 1, 2, 1], [[[0], [0]]]);
//! ```
//!
//! What you need is in:
//!
//! - docs/course/drills.md#recursion

#[macro_export]
macro_rules! grid {
    ($value:expr; $length:expr) => { vec![$value; $length] };
    // todo: add a rule for more than one length
}

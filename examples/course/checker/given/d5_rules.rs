//! # Choose between rules
//!
//! Make `bytes!` take a number and then a unit, `KiB` or `MiB`, or a number alone.
//!
//! ```
//! use exercise::bytes;
//!
//! assert_eq!(bytes!(512), 512);
//! assert_eq!(bytes!(4 KiB), 4 * 1024);
//! assert_eq!(bytes!(3 MiB), 3 * 1024 * 1024);
//! ```
//!
//! Any other unit gets this error, which names it:
//!
//! ```compile_fail
//! let _ = exercise::bytes!(2 kg);
//! // error: `kg` is not a unit of size
//! ```
//!
//! What you need is in:
//!
//! - docs/course/drills.md#several-rules

#[macro_export]
macro_rules! bytes {
    // todo: add the other rules, and name the unit in this one
    ($count:literal $unit:ident) => {
        compile_error!("that is not a unit of size")
    };
}

//! # Match some words
//!
//! Make `seconds!(per day)` the number of seconds in a day. No other call should compile.
//!
//! ```
//! assert_eq!(exercise::seconds!(per day), 86_400);
//! ```
//!
//! What you need is in:
//!
//! - docs/course/drills.md#a-rule

#[macro_export]
macro_rules! seconds {
    // todo: this rule matches only `seconds!()`, and writes the wrong number
    () => { 0 };
}

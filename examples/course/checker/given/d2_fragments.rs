//! # Take a call apart
//!
//! Make `setting!` define a function that returns a value. The call gives the function's visibility,
//! its name, its type and the value, which is any expression.
//!
//! ```
//! mod defaults {
//!     exercise::setting!(pub retries: u8 = 3);
//!     exercise::setting!(pub host: String = "localhost".to_owned());
//! }
//! assert_eq!(defaults::retries(), 3);
//! assert_eq!(defaults::host(), "localhost");
//! ```
//!
//! What you need is in:
//!
//! - docs/course/drills.md#fragments

#[macro_export]
macro_rules! setting {
    // todo: this rule fits only one call
    (pub retries: u8 = 3) => {
        pub fn retries() -> u8 {
            3
        }
    };
}

//! # Repeat inside a repetition
//!
//! Make `pairs!` turn groups into one flat `Vec`, with a pair for each item of each group. There may be
//! any number of groups, and a group may have any number of items.
//!
//! ```
//! let types = exercise::pairs! {
//!     "image" => ["png", "gif"],
//!     "text" => ["txt"]
//! };
//! assert_eq!(types, [("image", "png"), ("image", "gif"), ("text", "txt")]);
//! ```
//!
//! What you need is in:
//!
//! - docs/course/drills.md#a-repetition-in-a-repetition

#[macro_export]
macro_rules! pairs {
    // todo: this takes exactly one item in each group
    ($($group:expr => [$item:expr]),*) => {
        vec![$( ($group, $item), )*]
    };
}

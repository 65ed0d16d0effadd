//! # Take any number of pairs
//!
//! Make `map!` build a `BTreeMap` from any number of `key => value` pairs. Commas go between them, and
//! one may follow the last.
//!
//! ```
//! let ports = exercise::map! { "http" => 80 };
//! assert_eq!(ports["http"], 80);
//!
//! let squares = exercise::map! { 2 => 2 * 2, 3 => 3 * 3, };
//! assert_eq!(Vec::from_iter(squares), [(2, 4), (3, 9)]);
//! ```
//!
//! What you need is in:
//!
//! - docs/course/drills.md#repetition

#[macro_export]
macro_rules! map {
    // todo: this takes exactly one pair
    ($key:expr => $value:expr) => {{
        let mut map = std::collections::BTreeMap::new();
        map.insert($key, $value);
        map
    }};
}

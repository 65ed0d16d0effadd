//! # Work in someone else's crate
//!
//! `url!` works for a caller who imports everything. Make it work for one who imports nothing, even if
//! they know this crate by another name.
//!
//! ```
//! assert_eq!(exercise::url!("Release Notes", 2), "release-notes/2");
//! ```
//!
//! What you need is in:
//!
//! - docs/course/drills.md#crate

pub fn tidy(text: &str) -> String {
    let words: Vec<_> = text.split_whitespace().collect();
    words.join("-").to_lowercase()
}

// todo: two names in these macros are looked up where the caller is
#[macro_export]
macro_rules! slug {
    ($part:expr) => { tidy(&$part.to_string()) };
}

#[macro_export]
macro_rules! url {
    ($($part:expr),+) => { [$(slug!($part)),+].join("/") };
}

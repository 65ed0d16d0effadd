//! # Let the caller name a variable
//!
//! `sum!` adds up a term for each item of anything that a `for` can loop over. It looks right, but the
//! `n` that it declares is not the `n` of its caller. Make it work, with whatever name the caller picks.
//!
//! ```
//! use exercise::sum;
//!
//! assert_eq!(sum!(n in 1..=3 => n * n), 14);
//!
//! // The macro has a `total` too. That one should stay its own.
//! let total = 100;
//! assert_eq!(sum!(n in 1..=2 => total + n), 203);
//! ```
//!
//! What you need is in:
//!
//! - docs/course/drills.md#hygiene

#[macro_export]
macro_rules! sum {
    // todo: the caller's term cannot see this `n`
    (n in $items:expr => $term:expr) => {{
        let mut total = 0;
        for n in $items {
            total += $term;
        }
        total
    }};
}

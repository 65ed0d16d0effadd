//! # What lesson 9 says of its build script
//!
//! This has the form of an exercise, so that the checker can take `words/build.rs` through it.
//!
//! ```file=src/lib.rs
//! include!(concat!(env!("OUT_DIR"), "/pairs.rs"));
//! pub const FIRST: (&str, &[u8]) = PAIRS[0];
//! ```
//!
//! ```file=reverse.b
//! >,[>,]<[.<]
//! ```
//!
//! ```file=words.txt
//! "é\
//! ```
//!
//! ```
//! assert_eq!(exercise::FIRST, ("\"é\\", &b"\\\xa9\xc3\""[..]));
//! ```
//!
//! ```file=words.txt
//! on
//! ```
//!
//! ```
//! assert_eq!(exercise::FIRST.1, b"no");
//! ```
//!
//! ```file=src/unrelated.rs
//! ```
//!
//! ```
//! let modified = |path| std::fs::metadata(path).unwrap().modified().unwrap();
//! assert!(modified(concat!(env!("OUT_DIR"), "/pairs.rs")) <= modified("src/unrelated.rs"));
//! ```
//!
//! ```file=reverse.b
//! >,[>,]<[.]
//! ```
//!
//! ```compile_fail
//! // error: the program did not end within `max_steps`
//! ```
//!
//! Built as: a build script
//! Fails at first with: nothing

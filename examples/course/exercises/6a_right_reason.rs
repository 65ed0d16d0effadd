//! # Fail for the right reason
//!
//! The code below is meant as a case for `tests/ui`. It does not compile, so as a `compile_fail`
//! doctest it would pass. But it tests nothing that it should. Change it until this is its only
//! error:
//!
//! ```compile_fail
//! // error: the output is not UTF-8
//! ```
//!
//! Built as: a test case
//! Fails at first with: cannot find macro `flod`

use course_macros::fold;

// todo: there are three things to fix, and each hides the next
pub const TEXT: &str = flod!("é", ,[.,]);

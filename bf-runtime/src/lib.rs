//! All of `brainfold` that reaches a user's binary.

#![no_std]

#[doc(hidden)]
pub mod input;
#[doc(hidden)]
pub mod rules;

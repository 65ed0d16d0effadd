//! `Program`, from `bf_rules!` and from `bf_compile!`.

#![cfg(all(feature = "std", feature = "macros"))]

mod conformance;
#[cfg(feature = "languages")]
mod faults;
mod forms;
mod shortcuts;
mod slices;
mod streams;

/// The same call of both macros.
macro_rules! both {
    ($($call:tt)*) => { [brainfold::bf_rules!($($call)*), brainfold::bf_compile!($($call)*)] };
}
use both;

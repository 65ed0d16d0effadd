//! Lesson 2: an interpreter that runs wholly in `macro_rules!` expansion.

mod bytes;
mod machine;
mod passes;

/// Runs letters on hexadecimal input, and expands to the output as an array of bytes.
#[macro_export]
macro_rules! rewrite {
    ($input:tt $($letter:ident)*) => {
        sum!([$($letter)*] [] => { idioms [] => { merge [] => { nest [] => { start $input } } } })
    };
}

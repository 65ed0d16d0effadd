//! Runs Brainfuck inside the compiler and leaves only its output.
//!
//! ```
//! use brainfold::bf;
//!
//! const BANG: &str = bf!(++++[->++++++++<]>+.);
//! assert_eq!(BANG, "!");
//! ```
//!
//! The binary holds `"!"`, and neither the program nor an interpreter. Long runs are compiled to
//! machine code inside the build, so billions of commands take about a second.
//!
//! | Macro | The program runs | Expands to |
//! |---|---|---|
//! | [`bf!`] | in the compiler | a string literal |
//! | [`bf_bytes!`] | in the compiler | a byte-string literal |
//! | [`BF!`] | in the compiler | a string literal, from the C preprocessor's call shape |
//! | [`bf_rules!`] | when you call it | a [`Program`], by `macro_rules!` alone |
//! | [`bf_compile!`] | when you call it | a [`Program`] of optimized Rust code |
//!
//! Every macro is called as `name!(option = value, …; PROGRAM)`. The options and their `;` may be
//! left out.
//!
//! # Programs
//!
//! | Form | Example |
//! |---|---|
//! | Symbols | `+[->+<]`, with Rust comments between them |
//! | Letters | `I,B,D,R,I,L,E` or `IBDRILE`: `R L I D A G B E` are `> < + - . , [ ]` |
//! | Text | `"+[-] other characters are comments"`, `include_str!`, `include_bytes!`, `env!`, `concat!` |
//!
//! Letters have three more commands: `O` prints the cell in hexadecimal, `Q` stops, and `S` shows
//! the machine's state. Editing an included file, or changing a variable, rebuilds the caller.
//!
//! # Options
//!
//! The tape starts zeroed and is unbounded in both directions. `.` writes the cell's low byte.
//!
//! | Option | Values, default first |
//! |---|---|
//! | `input` | none; text, or a list such as `[3, 0x2a, b'x']` |
//! | `expect` | none; a value as for `input`. Any other output fails the build |
//! | `cells` | `u8`, `u16`, `u32` |
//! | `eof` | `zero`, `unchanged`, `max`, `error`: what `,` does at the end of the input |
//! | `overflow` | `wrap`, `saturate` |
//! | `read` | `bytes`, `decimal`: what one `,` takes |
//! | `lang` | `bf`, `letters`, `basm`, `brainfix`, `pythonic`, `bfasm`. A file's extension sets the default |
//! | `max_steps`, `max_tape`, `max_output` | Integers. The defaults are far above what real programs need |
//! | `show` | off; `warning` or `error` prints the output during the build |
//! | `messages` | `full`; `short` cuts an error to its first line |
//! | `debug` | `false`; `true` makes `#` mean `S` among symbols |
//! | `trace` | off; a number N shows the state after each of the first N commands |
//!
//! `input`, `expect`, `show` and `trace` need a run in the compiler, so a [`Program`] has none of them.
//!
//! # Features
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `std` | on | `Program::run`; implies `alloc` |
//! | `alloc` | on | the growing tape and `Program::run_bytes` |
//! | `macros` | on | every macro but `bf_rules!`, which needs no other crate |
//! | `jit` | on | machine code inside the compiler. It never reaches your binary |
//! | `languages` | off | basm, BrainFix, and Pythonic with its assembly |

#![no_std]
#![cfg_attr(
    not(feature = "macros"),
    allow(
        rustdoc::broken_intra_doc_links,
        reason = "the manual links to every macro"
    )
)]

#[cfg(all(doctest, feature = "std", feature = "languages"))]
mod manual;
#[cfg(feature = "script")]
pub mod script;

pub use bf_runtime::{Program, RunError, bf_rules};

#[doc(hidden)]
pub use bf_runtime as __runtime;

/// Runs a program in the compiler, and expands to its output as a string literal.
///
/// ```
/// use brainfold::bf;
///
/// assert_eq!(bf!(++++[->++++++++<]>+.), "!");
/// assert_eq!(bf!(IIIIBDRIIIIIIIILERIA), "!");
/// assert_eq!(bf!(input = "HAL"; ",[+.,] adds one to each byte"), "IBM");
/// ```
///
/// A literal can stand where a constant cannot: in `concat!`, a pattern, `#[doc = …]` or a format
/// string.
///
/// ```
/// # use brainfold::bf;
/// assert!(matches!("ba", bf!(input = "ab"; ,>,.<.)));
/// assert_eq!(format!(bf!(input = "{"; ,.++.), 7), "7");
/// ```
///
/// A program that fails or cannot end fails the build, with a picture of the machine. So does
/// output that is not UTF-8, for which there is [`bf_bytes!`].
///
/// ```compile_fail
/// brainfold::bf!(+[]);
/// ```
///
/// The [crate's page](crate) lists the program forms and the options.
#[cfg(feature = "macros")]
pub use bf_macros::bf;

/// Runs a program in the compiler, and expands to its output as a byte-string literal.
///
/// ```
/// use brainfold::bf_bytes;
///
/// const POWERS: &[u8; 8] = bf_bytes!(+[.[->++<]>]);
/// assert_eq!(POWERS, &[1, 2, 4, 8, 16, 32, 64, 128]);
/// ```
///
/// A call that reads a file or a variable expands to a block round the literal, so that a change
/// rebuilds the caller. It is still a constant expression, but not a pattern.
#[cfg(feature = "macros")]
pub use bf_macros::bf_bytes;

/// As [`bf!`], in the call shape of the C preprocessor's interpreter: `BF!(INPUT, LETTERS)`.
///
/// The input is nothing, or hexadecimal bytes in parentheses. Rust cannot read `0b` or `1e` as a
/// token, so `0x` may come first. Options go before the input.
///
/// ```
/// use brainfold::BF;
///
/// assert_eq!(BF!(,I,I,O), "(2)");
/// assert_eq!(BF!((10,ff,0x1e), G,O,G,O,G,O), "(10)(ff)(1e)");
/// assert_eq!(BF!(cells = u16; ,D,O), "(ffff)");
/// ```
#[cfg(feature = "macros")]
pub use bf_macros::BF;

#[cfg(feature = "macros")]
#[doc(hidden)]
pub use bf_macros::compile as __compile;

/// Optimizes a program in the compiler, and expands to a [`Program`] that runs it as Rust code.
///
/// It takes every program form and language that [`bf!`] takes.
///
/// ```
/// use brainfold::{Program, bf_compile};
///
/// const REVERSE: Program = bf_compile!(>,[>,]<[.<]);
/// assert_eq!(REVERSE.run_bytes(b"stressed")?, b"desserts");
/// # Ok::<(), brainfold::RunError>(())
/// ```
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! bf_compile {
    // `$crate` finds the runtime however this crate is renamed or re-exported.
    ($($call:tt)*) => {
        $crate::__compile!($crate $($call)*)
    };
}

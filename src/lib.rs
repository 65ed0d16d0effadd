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
//! machine code inside the build. Their results are stored in Cargo's build directory, so they run
//! once.
//!
//! | Macro | The program runs | Expands to |
//! |---|---|---|
//! | [`bf!`] | in the compiler | a string literal |
//! | [`bf_bytes!`] | in the compiler | a byte-string literal |
//! | [`bf_array!`] | in the compiler | an array of numbers or of lines |
//! | [`bf_expr!`] | in the compiler | the output, read as a Rust expression |
//! | [`bf_items!`] | in the compiler | the output, read as Rust items |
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
//! | Letters | `I,B,D,R,I,L,E` or `I BDRILE`: `R L I D A G B E` are `> < + - . , [ ]` |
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
//! | `max_steps`, `max_tape`, `max_output` | Integers. A run in the compiler has all three limits by default, and a [`Program`] only that of its tape. The error for a limit gives its value |
//! | `show` | off; `warning` or `error` prints the output during the build |
//! | `messages` | `full`; `short` cuts an error to its first line |
//! | `debug` | `false`; `true` makes `#` mean `S` among symbols |
//! | `trace` | off; a number N shows the state after each of the first N commands |
//! | `trace_lines` | off; a number N shows the first N lines that a high-level program reaches, with its variables |
//! | `warnings` | `deny` refuses text that is valid but is probably a mistake; `warn` prints the doubt, and `allow` drops it |
//! | `faults` | `error` fails the run when a BrainFix or Pythonic program fails; `print` leaves the fault's code in the output |
//!
//! `input`, `expect`, `show`, `trace` and `trace_lines` need a run in the compiler, so a [`Program`]
//! has none of them. Nor does `bf_rules!` take `warnings`, `faults` or a high-level language.
//!
//! # Features
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `std` | on | `Program::run`; implies `alloc` |
//! | `alloc` | on | the growing tape and `Program::run_bytes` |
//! | `macros` | on | every macro except `bf_rules!`, which needs no other crate |
//! | `jit` | on | machine code inside the compiler. It reaches your binary only with `script` |
//! | `languages` | off | basm, BrainFix, and Pythonic with its assembly |
//! | `script` | off | the module `script`, which runs a program that is known only at run time |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![cfg_attr(
    not(feature = "macros"),
    allow(
        rustdoc::broken_intra_doc_links,
        reason = "the manual links to every macro"
    )
)]

#[cfg(feature = "script")]
extern crate std;

#[cfg(all(doctest, feature = "std", feature = "languages"))]
mod manual;
#[cfg(feature = "script")]
pub mod script;

pub use bf_runtime::{BadNumber, Program, RunError, bf_rules};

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
/// output that is not UTF-8: use [`bf_bytes!`] for that.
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
/// A call that reads a file or a variable expands to a block around the literal, so that a change
/// rebuilds the caller. It is still a constant expression, but not a pattern.
#[cfg(feature = "macros")]
pub use bf_macros::bf_bytes;

/// Runs a program in the compiler, and expands to its output as an array.
///
/// ```
/// use brainfold::bf_array;
///
/// const POWERS: [u16; 16] = bf_array!(element = u16, from = cells, cells = u16; +[.[->++<]>]);
/// assert_eq!(POWERS[15], 32_768);
///
/// const PRIMES: &[u8] = &bf_array!(element = u8, input = "2, 3, 5, 0x07"; ,[.,]);
/// assert_eq!(PRIMES, [2, 3, 5, 7]);
/// ```
///
/// The option `element` is required: `u8` to `u64`, `i8` to `i64`, `f32`, `f64`, or `str`.
///
/// | `from` | An element is |
/// |---|---|
/// | `text`, the default | A number between blanks or commas, or for `str` a line |
/// | `cells` | The whole cell at each `.`. For integers only |
/// | `le`, `be` | As many bytes of output as the element has, little-endian or big-endian. Not for `str` |
///
/// Nothing is wrapped, cut or skipped. Output that does not fit fails the build, with the index.
///
/// ```compile_fail
/// brainfold::bf_array!(element = u8, input = "255 256"; ,[.,]);
/// ```
#[cfg(feature = "macros")]
pub use bf_macros::bf_array;

/// Runs a program in the compiler, and expands to its output, read as one Rust expression.
///
/// ```
/// use brainfold::bf_expr;
///
/// let seven = 7;
/// assert_eq!(bf_expr!(input = "6 * seven"; ,[.,]), 42);
/// ```
///
/// Names resolve where the program's first token was written. If the compiler rejects the code,
/// add `show = warning` to see it.
#[cfg(feature = "macros")]
pub use bf_macros::bf_expr;

/// Runs a program in the compiler, and expands to its output, read as Rust items.
///
/// It can stand in a module, an `impl` or a block.
///
/// ```
/// brainfold::bf_items! { input = "enum Coin { Heads, Tails }"; ,[.,] }
///
/// impl Coin {
///     brainfold::bf_items! { input = "const SIDES: usize = 2;"; ,[.,] }
/// }
/// assert_eq!(Coin::Tails as usize + 1, Coin::SIDES);
/// ```
///
/// Names resolve where the program's first token was written. If the compiler rejects the code,
/// add `show = warning` to see it.
#[cfg(feature = "macros")]
pub use bf_macros::bf_items;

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

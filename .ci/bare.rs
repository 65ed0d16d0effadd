//! Every kind of call, for the step `bare` to check where a pointer has 32 or 16 bits.

#![no_std]

use brainfold::{Program, RunError, bf, bf_bytes, bf_compile, bf_rules};

pub const TEXT: &str = bf!(input = "a"; ,+.);
pub const BYTES: &[u8; 1] = bf_bytes!(-.);

/// Products, a scan, a travelling loop, input and output, on both macros.
macro_rules! programs {
    ($($option:tt)*) => {
        [
            bf_rules!($($option)*; ,>,<[->[->+>+<<]>>[-<<+>>]<<<]>>[>]<[[->+<]<]-.),
            bf_compile!($($option)*; ,>,<[->[->+>+<<]>>[-<<+>>]<<<]>>[>]<[[->+<]<]-.),
        ]
    };
}

pub const PROGRAMS: [[Program; 2]; 3] = [
    programs!(cells = u8),
    programs!(cells = u16),
    programs!(cells = u32),
];

/// The step writes this file. It moves farther than a 16-bit `isize` counts, and must still build.
pub const FAR: Program = bf_compile!(include_str!("far.b"));

pub fn run(program: &Program, write: impl FnMut(u8)) -> Result<(), RunError> {
    program.run_on(&mut [0; 64], || Some(3), write)
}

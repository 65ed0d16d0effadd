//! Programs in basm, BrainFix and Pythonic, each compiled to Brainfuck and run during the build.
//!
//! ```sh
//! cargo run --example languages --features languages
//! ```

use brainfold::{bf, bf_array};

/// Brainfuck, run by an interpreter that is itself Brainfuck.
const REVERSED: &str = bf!(input = ">,[>,]<[.<]!stressed"; include_str!("interpreter.basm"));
const STEPS: &str = bf!(input = "2  6 27"; include_str!("collatz.bfx"));
const PRIMES: &str = bf!(input = "30"; include_str!("primes.bfun"));
const SORTED: &str = bf!(input = "31 -4 15 9 26"; include_str!("sort.bfun"));
const HARMONIC: &str = bf!(include_str!("fraction.bfun"));
const CRC: [u32; 256] = bf_array!(element = u32; include_str!("crc.bfun"));

/// The CRC-32 of `bytes`, by the table that the build made.
fn checksum(bytes: &[u8]) -> u32 {
    let next = |crc: u32, &byte: &u8| CRC[usize::from(crc as u8 ^ byte)] ^ (crc >> 8);
    !bytes.iter().fold(!0, next)
}

fn main() {
    println!("{REVERSED}\n{STEPS}{PRIMES}\n{SORTED}\n{HARMONIC}");
    println!("{:#x}", checksum(b"brainfold"));
}

#[test]
fn the_interpreter_runs_nested_and_skipped_loops() {
    assert_eq!(REVERSED, "desserts");
    let nested = bf!(input = "[[.]+] ++++[>++++[>++++<-]<-]>>+."; include_str!("interpreter.basm"));
    assert_eq!(nested, "A");
}

#[test]
fn the_others_give_the_known_answers() {
    assert_eq!(STEPS, "008 steps\n111 steps\n");
    assert_eq!(PRIMES, "2 3 5 7 11 13 17 19 23 29 ");
    assert_eq!(SORTED, "[-4, 9, 15, 26, 31]");
    assert_eq!(HARMONIC, "7381 / 2520");
}

#[test]
fn the_crc_table_is_the_one_that_rust_computes() {
    let shift = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * 0xEDB8_8320);
    let table: [u32; 256] = std::array::from_fn(|byte| (0..8).fold(byte as u32, shift));
    assert_eq!(CRC, table);
    assert_eq!(checksum(b"123456789"), 0xCBF4_3926);
}

#[test]
fn a_language_may_take_its_input_at_run_time() {
    let primes = brainfold::bf_compile!(include_str!("primes.bfun"));
    assert_eq!(primes.run_bytes(b"8").unwrap(), b"2 3 5 7 ");
    let steps = brainfold::bf_compile!(include_str!("collatz.bfx"));
    assert_eq!(steps.run_bytes(b"1 1").unwrap(), b"000 steps\n");
}

//! A checksum for a device that has no operating system and no allocator.

#![no_std]

use brainfold::{Program, RunError, bf_rules};

/// Adds up its input, as far as the first zero.
const SUM: Program = bf_rules!(,[[->+<],]>.);

/// The sum of the bytes of `message`, modulo 256, worked out on two bytes of stack.
pub fn checksum(message: &str) -> Result<u8, RunError> {
    let (mut bytes, mut sum) = (message.bytes(), 0);
    SUM.run_on(&mut [0; 2], || bytes.next(), |byte| sum = byte)?;
    Ok(sum)
}

#[test]
fn the_sum_wraps() {
    assert_eq!(checksum("abc").unwrap(), 38);
}

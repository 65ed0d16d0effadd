//! A checksum that is quick even when unoptimized, as the standard library's hasher is not.

/// An odd number without a pattern: 2¹²⁸ divided by the golden ratio.
const MULTIPLIER: u128 = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835;

/// 128 bits that depend on all of `bytes`. They detect damage, not forgery.
pub(super) fn digest(bytes: &[u8]) -> u128 {
    let (mut words, rest) = bytes.as_chunks();
    let mut state = bytes.len() as u128;
    // An iterator would cost several calls a word.
    while let [word, later @ ..] = words {
        state = mix(state ^ u128::from_le_bytes(*word));
        words = later;
    }
    rest.iter()
        .fold(mix(state), |state, &byte| mix(state ^ u128::from(byte)))
}

/// Each step can be undone, so a change to one word always changes the digest.
fn mix(state: u128) -> u128 {
    let once = state.wrapping_mul(MULTIPLIER);
    let twice = (once ^ (once >> 64)).wrapping_mul(MULTIPLIER);
    twice ^ (twice >> 64)
}

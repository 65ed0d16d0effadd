//! Each instruction form of both architectures, on any processor.

#![cfg(test)]

// A form that no test calls is dead code here, and fails the lint.
#[allow(unused_imports)]
#[path = "../../../bf-engine/src/hot/run/jit/encode/mod.rs"]
mod encode;

mod aarch64;
mod x86_64;

/// Each of `firsts` with each of `seconds`.
fn pairs<A: Copy, B: Copy>(firsts: &[A], seconds: &[B]) -> Vec<(A, B)> {
    let with = |&first| seconds.iter().map(move |&second| (first, second));
    firsts.iter().flat_map(with).collect()
}

/// A disassembler's text, with its hexadecimal numbers in decimal.
fn in_decimal(text: &str) -> String {
    let mut pieces = text.split("0x");
    let mut result = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_hexdigit());
        let number = u64::from_str_radix(&piece[..piece.len() - rest.len()], 16).unwrap();
        result += &number.to_string();
        result += rest;
    }
    result
}

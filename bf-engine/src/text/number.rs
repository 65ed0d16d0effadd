//! Numbers as messages write them.

/// A number with its unit: `1 step`, `1_000_000 steps`.
pub fn amount(number: u64, unit: &str) -> String {
    let plural = if number == 1 { "" } else { "s" };
    format!("{} {unit}{plural}", grouped(number))
}

/// A number as Rust writes a long one, which both the macros and the flags accept.
pub fn grouped(number: u64) -> String {
    let mut digits = number.to_string();
    if digits.len() > 4 {
        for at in (1..digits.len() - 2).rev().step_by(3) {
            digits.insert(at, '_');
        }
    }
    digits
}

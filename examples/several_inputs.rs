//! One program on several inputs, each run during the build.

/// Reverses a literal. A macro can be passed a literal, though not a constant.
macro_rules! reversed {
    ($text:literal) => {
        brainfold::bf!(input = $text; >,[>,]<[.<])
    };
}

const PAIRS: [(&str, &str); 3] = [
    ("stressed", reversed!("stressed")),
    ("drawer", reversed!("drawer")),
    ("live on", reversed!("live on")),
];

fn main() {
    for (text, reversed) in PAIRS {
        assert!(text.chars().rev().eq(reversed.chars()));
        println!("{text} → {reversed}");
    }
}

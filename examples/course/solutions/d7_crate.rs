pub fn tidy(text: &str) -> String {
    let words: Vec<_> = text.split_whitespace().collect();
    words.join("-").to_lowercase()
}

#[macro_export]
macro_rules! slug {
    ($part:expr) => { $crate::tidy(&$part.to_string()) };
}

#[macro_export]
macro_rules! url {
    ($($part:expr),+) => { [$($crate::slug!($part)),+].join("/") };
}

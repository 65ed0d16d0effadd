//! A wrapper in another directory than its caller.

macro_rules! own_file {
    () => {
        brainfold::bf_bytes!(include_str!("three.b"))
    };
}

macro_rules! callers_file {
    ($path:literal) => {
        brainfold::bf_bytes!(include_str!($path))
    };
}

pub(super) use {callers_file, own_file};

#[macro_export]
macro_rules! commands {
    ($($token:tt)*) => { 0 $(+ weight!($token))* };
}

/// The number of commands in one token tree.
#[macro_export]
macro_rules! weight {
    ([$($body:tt)*]) => { 2 + commands!($($body)*) };
    (->) => { 2 };
    (<-) => { 2 };
    (>>) => { 2 };
    (<<) => { 2 };
    (..) => { 2 };
    (...) => { 3 };
    ($single:tt) => { 1 };
}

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

macro_rules! commands {
    ($($token:tt)*) => { 0 $(+ weight!($token))* };
}

#[test]
fn counts_commands_not_tokens() {
    assert_eq!(commands!(), 0);
    assert_eq!(commands!(+[->>+<<]....), 13);
    assert_eq!(commands!([[]<-]), 6);
}

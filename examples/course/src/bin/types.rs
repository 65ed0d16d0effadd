#![recursion_limit = "512"]

use course::{list, types::*};

#[rustfmt::skip]
type Hello = list![
    I, I, I, B, R, I, I, I, I, B, R, I, I, I, I, I, I, R, I, I, I, I, I, I, I, I, I, R, I, I,
    I, L, L, L, D, E, L, D, E, R, R, A, R, D, D, D, D, D, D, D, A, I, I, I, I, I, I, I, A, A,
    I, I, I, A, R, I, I, I, I, I, I, I, I, A, D, D, D, D, D, D, D, D, D, D, D, D, A, L, I, I,
    I, I, I, I, I, I, A, D, D, D, D, D, D, D, D, A, I, I, I, A, D, D, D, D, D, D, A, D, D, D,
    D, D, D, D, D, A, R, I, A,
];
type Reverse = list![R, G, B, R, G, E, L, B, A, L, E];

const HELLO: Text = <OutputOf<Hello>>::TEXT;
const REVERSED: Text = <OutputOf<Reverse, list![Byte<'o'>, Byte<'n'>]>>::TEXT;

fn main() {
    println!("{}", HELLO.as_bytes().escape_ascii());
    println!("{}", REVERSED.as_bytes().escape_ascii());
}

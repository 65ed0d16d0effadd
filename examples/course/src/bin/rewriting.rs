#![recursion_limit = "4096"]

use course::*;

const HELLO: &[u8] = &rewrite!([]
    I I I B R I I I I B R I I I I I I R I I I I I I I I I R I I I L L L D E L D E R R A R D
    D D D D D D A I I I I I I I A A I I I A R I I I I I I I I A D D D D D D D D D D D D A L
    I I I I I I I I A D D D D D D D D A I I I A D D D D D D A D D D D D D D D A R I A
);
const REVERSED: &[u8] = &rewrite!([[6 f] [6 e]] R G B R G E L B A L E);

fn main() {
    println!("{}", HELLO.escape_ascii());
    println!("{}", REVERSED.escape_ascii());
}

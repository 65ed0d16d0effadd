use course::{list, types::*};

fn main() {
    let _: OutputOf<list![I, B, D]>;
}

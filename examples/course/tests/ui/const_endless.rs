use course::constant::{Output, evaluate};

const OOPS: Output = evaluate(b"+[]", b"");

fn main() {
    println!("{:?}", OOPS.as_bytes());
}

use course::constant::{Output, evaluate};

const HELLO: Output = evaluate(
    b"+++[>++++[>++++++>+++++++++>+++<<<-]<-]    set three cells to 72 108 and 36
      >>.>-------.+++++++..+++.                  Hello
      >++++++++.------------.                    a comma and a space
      <++++++++.--------.+++.------.--------.>+. and the rest",
    b"",
);
const REVERSED: Output = evaluate(b">,[>,]<[.<]", b"on");

fn main() {
    println!("{}", HELLO.as_bytes().escape_ascii());
    println!("{}", REVERSED.as_bytes().escape_ascii());
}

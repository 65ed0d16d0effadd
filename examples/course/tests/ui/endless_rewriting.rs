use course::*;

fn main() {
    rewrite!([] I B E);
}

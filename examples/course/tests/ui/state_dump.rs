use course::*;

fn main() {
    rewrite!([[0 5] [f f]] G A R I I R L S);
}

use brainfold::bf;

fn main() {
    let _ = bf!(max_output = 2, input = "abc"; ",. ,. ,.");
}

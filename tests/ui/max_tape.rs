use brainfold::bf;

fn main() {
    let _ = bf!(max_tape = 100, messages = short; +[>+]);
}

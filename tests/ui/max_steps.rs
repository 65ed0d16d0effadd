use brainfold::bf;

fn main() {
    let _ = bf!(max_steps = 10, messages = short; +[.+]);
}

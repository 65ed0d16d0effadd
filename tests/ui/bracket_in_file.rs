use brainfold::bf;

fn main() {
    let _ = bf!(include_str!("files/unclosed.b"));
}

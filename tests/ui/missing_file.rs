use brainfold::bf;

fn main() {
    let _ = bf!(include_str!("missing.b"));
    let _ = bf!(input = include_bytes!("/no/such/input.txt"); ,.);
    let _ = bf!(include_str!("files"));
}

use brainfold::bf;

fn main() {
    let _ = bf!(env!("BRAINFOLD_NEVER_SET"));
}

use brainfold::{bf, bf_bytes};

const BYTES: &[u8; 3] = bf_bytes!(messages = short; "]");

fn main() {
    println!(bf!(messages = short; "]"), BYTES.len());
    let _ = concat!("a", bf!(messages = short; "]")).len();
    let _ = matches!("a", bf!(messages = short; "]"));
}

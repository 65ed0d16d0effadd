use brainfold::bf;

fn main() {
    let _ = bf!(messages = short; "[");
    let _ = bf!(cels = u8, messages = short; +);
}

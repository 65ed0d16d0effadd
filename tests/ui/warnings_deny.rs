use brainfold::bf;

fn main() {
    let _ = bf!(LOGO);
    let _ = bf!("+++—.");
}

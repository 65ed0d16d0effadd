use brainfold::bf;

fn main() {
    let _ = bf!("I,I,I,A");
    let _ = bf!(lang = letters; "+++.");
}

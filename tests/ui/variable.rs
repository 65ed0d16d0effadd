use brainfold::bf;

fn main() {
    let _ = bf!(s);
    let _ = bf!(s.as_str());
    let _ = bf!(BIG);
}

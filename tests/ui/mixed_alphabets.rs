use brainfold::{BF, bf};

fn main() {
    let _ = bf!(++I.);
    let _ = bf!(I,I,+,A);
    let _ = bf!(I[D]A);
    let _ = bf!(+O);
    let _ = BF!(,+.);
}

use brainfold::BF;

fn main() {
    let _ = BF!(I, A);
    let _ = BF!((100), G, O);
    let _ = BF!((3, zz), G, O);
    let _ = BF!(input = "a"; (61), G, O);
}

use brainfold::bf;

fn main() {
    let _ = bf!(I,B,D,B,R,E,A);
    let _ = bf!(IIDE);
}

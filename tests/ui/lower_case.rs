use brainfold::bf;

fn main() {
    let _ = bf!(i,i,a);
    let _ = bf!(I,i,A);
    let _ = bf!(lang = letters; "i i a");
}

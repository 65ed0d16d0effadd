use brainfold::bf;

fn main() {
    let _ = bf!(include!("a.b"));
    let _ = bf!(stringify!(+.));
    let _ = bf!(env!());
    let _ = bf!("+" ".");
}

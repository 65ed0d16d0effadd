use brainfold::bf;

fn main() {
    let _ = bf!(++ add two .);
    let _ = bf!(+[->*<]);
    let _ = bf!(+#.);
    let _ = bf!(+.;);
    let _ = bf!(I,I,X,A);
    let _ = bf!((3, 1), G, O);
    let _ = bf!(++ "+.");
}

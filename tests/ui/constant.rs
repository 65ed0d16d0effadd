use brainfold::bf;

fn main() {
    let _ = bf!(PROGRAM);
    let _ = bf!(input = crate::INPUT; ,.);
    let _ = bf!(concat!("+", REST));
}

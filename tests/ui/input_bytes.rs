use brainfold::bf;

fn main() {
    let _ = bf!(input = [1, 256]; ,.);
    let _ = bf!(input = ['a']; ,.);
    let _ = bf!(input = 42; ,.);
}

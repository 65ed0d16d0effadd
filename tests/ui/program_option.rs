use brainfold::bf_compile;

fn main() {
    let _ = bf_compile!(input = "a"; ,.);
}

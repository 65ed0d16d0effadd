use brainfold::bf;

fn main() {
    let _ = bf!(input = "ok"; ,.,.>-.);
}

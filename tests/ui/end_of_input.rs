use brainfold::bf;

fn main() {
    let _ = bf!(eof = error, input = "ab"; ,.>,.>,.);
}

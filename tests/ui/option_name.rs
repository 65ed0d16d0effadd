use brainfold::bf;

fn main() {
    let _ = bf!(cels = u16; +.);
    let _ = bf!(max-steps = 10; +.);
    let _ = bf!(colour = red; +.);
    let _ = bf!(eof = max, eof = zero; +.);
}

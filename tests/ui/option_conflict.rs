use brainfold::bf;

fn main() {
    let _ = bf!(lang = brainfix, cells = u16; "");
    let _ = bf!(lang = basm; +.);
}

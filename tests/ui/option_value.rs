use brainfold::bf;

fn main() {
    let _ = bf!(cells = u64; +.);
    let _ = bf!(eof = unchnaged; +.);
    let _ = bf!(cells = "u16"; +.);
    let _ = bf!(max_steps = 1e9; +.);
    let _ = bf!(max_tape = 1 << 20; +.);
    let _ = bf!(trace = 99999999999999999999; +.);
}

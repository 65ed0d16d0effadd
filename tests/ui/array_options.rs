use brainfold::{bf, bf_array};

fn main() {
    let _ = bf_array!(+.);
    let _ = bf_array!(element = u128; +.);
    let _ = bf_array!(elements = u8; +.);
    let _ = bf_array!(element = str, from = le; +.);
    let _ = bf_array!(element = f32, from = cells; +.);
    let _ = bf_array!(element = u8, from = cells; I, A, O);
    let _ = bf!(element = u8; +.);
}

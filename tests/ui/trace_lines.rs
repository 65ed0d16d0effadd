use brainfold::{bf, bf_compile};

fn main() {
    let _ = bf!(trace_lines = 3; +.);
    let _ = bf_compile!(trace_lines = 3; +.);
}

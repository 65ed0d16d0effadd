use brainfold::bf;

fn main() {
    let _ = bf!(RADII);
    let _ = bf!("+++—.");
    let _ = bf!("println(6 * 7)");
    let _ = bf!("hello.b");
    let _ = bf!("#!/usr/bin/env -S brainfold run --cells u16\n+.");
}

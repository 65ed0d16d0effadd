pub const fn loops(code: &[u8]) -> usize {
    let mut loops = 0;
    for byte in code {
        loops += (*byte == b'[') as usize;
    }
    loops
}

fn main() {}

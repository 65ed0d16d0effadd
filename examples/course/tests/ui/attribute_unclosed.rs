#[course_macros::brainfuck]
fn copy(input: &[u8]) -> Vec<u8> {
    ",[.,"
}

fn main() {
    println!("{:?}", copy(b"once"));
}

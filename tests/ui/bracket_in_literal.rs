use brainfold::bf;

fn main() {
    let _ = bf!("++ a comment
	世界 [->+<]] more");
    let _ = bf!(concat!("+[", "[-]"));
}

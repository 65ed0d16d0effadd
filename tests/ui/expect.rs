use brainfold::bf;

fn main() {
    let _ = bf!(input = "Hello, world", expect = "Hello, World!"; ,[.,]);
}

use brainfold::bf;

fn main() {
    let _ = bf!(show = error, input = "a\"é\n"; ,[.,]);
}

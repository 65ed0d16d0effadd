use brainfold::bf_array;

fn main() {
    let _ = bf_array!(element = u8; +.+.);
    let _ = bf_array!(element = u8, input = "1.5"; ,[.,]);
    let _ = bf_array!(element = u8, input = "1,,2"; ,[.,]);
    let _ = bf_array!(element = u32, from = le, input = "abcdef"; ,[.,]);
    let _ = bf_array!(element = str, input = b"one\ntw\xf6"; ,[.,]);
}

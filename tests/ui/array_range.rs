use brainfold::bf_array;

fn main() {
    let _ = bf_array!(element = u8, input = "254 255 256 257"; ,[.,]);
    let _ = bf_array!(element = i8, input = "0xff"; ,[.,]);
    let _ = bf_array!(element = u32, input = "1, -1"; ,[.,]);
    let _ = bf_array!(element = f32, input = "1e39"; ,[.,]);
    let _ = bf_array!(element = u8, from = cells, cells = u16; +.--.);
}

use brainfold::bf;

fn main() {
    let _ = bf!(input = "hi", ,[.,]);
    let _ = bf!(cells = u16 eof = max; +.);
    let _ = bf!(debug; +.);
    let _ = bf!(cells = ; +.);
    let _ = bf!(cells = u16; eof = max; +.);
}

use brainfold::bf;

fn main() {
    let _ = bf!(warnings = deny; LOGO);
    let _ = bf!(warnings = deny; "+++—.");
}

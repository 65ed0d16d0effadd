include!(concat!(env!("OUT_DIR"), "/pairs.rs"));

fn main() {
    for (word, output) in PAIRS {
        println!("{word} {}", output.escape_ascii());
    }
}

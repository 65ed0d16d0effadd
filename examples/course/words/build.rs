//! Lesson 9: runs a program on each word of a list, and writes the results as Rust.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use brainfold::script::{self, Options, Script};

/// A Rust item that pairs each word with what the program makes of it.
fn table(words: &str) -> Result<String, script::Error> {
    let script = Script::open("reverse.b", Options::default().max_steps(1_000_000))?;
    for file in script.files() {
        println!("cargo::rerun-if-changed={}", file.display());
    }
    let mut code = String::from("const PAIRS: &[(&str, &[u8])] = &[\n");
    for word in words.lines() {
        let output = script.run_bytes(word.as_bytes())?;
        code += &format!("    ({word:?}, b\"{}\"),\n", output.escape_ascii());
    }
    Ok(code + "];\n")
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=words.txt");
    let words = fs::read_to_string("words.txt")?;
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    match table(&words) {
        Ok(code) => fs::write(out_dir.join("pairs.rs"), code)?,
        Err(error) => {
            for line in error.report().lines() {
                println!("cargo::error={line}");
            }
        }
    }
    Ok(())
}

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use brainfold::script::{Options, Script};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=Cargo.toml");
    let script = Script::open("banner.b", Options::default())?;
    for file in script.files() {
        println!("cargo::rerun-if-changed={}", file.display());
    }
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out_dir.join("banner.bin"), script.run_bytes(b"")?)?;
    Ok(())
}

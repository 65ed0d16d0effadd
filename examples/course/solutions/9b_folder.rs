use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use brainfold::script::{Options, Script};

fn main() -> Result<(), Box<dyn Error>> {
    // Naming the folder covers every file in it, and those that are yet to come.
    println!("cargo::rerun-if-changed=programs");
    let mut files = Vec::new();
    for entry in fs::read_dir("programs")? {
        files.push(entry?.path());
    }
    files.retain(|file| file.extension().is_some_and(|extension| extension == "b"));
    // The order of a folder's entries differs between machines, and a build should not.
    files.sort();

    let mut code = String::new();
    for file in files {
        let name = file.file_stem().ok_or("no name")?.to_string_lossy();
        let constant = name.to_uppercase();
        match Script::open(&file, Options::default()).and_then(|script| script.run_bytes(b"")) {
            Ok(output) => code += &format!("pub const {constant}: &[u8] = &{output:?};\n"),
            Err(error) => println!("cargo::error={name}.b: {error}"),
        }
    }
    fs::write(PathBuf::from(env::var("OUT_DIR")?).join("outputs.rs"), code)?;
    Ok(())
}

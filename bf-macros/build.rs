//! Names the engine's build, so that a stored result is never taken from another engine.
//!
//! This script links the engine and hashes its own executable. That covers the code of every crate
//! behind a run, however it was fetched, patched or edited, and is the same after `cargo clean`.
//! Having a build script also gives the crate an `OUT_DIR`, which holds the store.

use std::hash::{DefaultHasher, Hasher};
use std::hint::black_box;
use std::time::SystemTime;
use std::{env, fs};

use bf_driver::Setup;

fn main() {
    black_box([
        Setup::compile as *const (),
        Setup::settings as *const (),
        bf_engine::run as *const (),
    ]);
    // Without the executable, a name that no other build has is as safe.
    let engine = (env::current_exe().and_then(fs::read))
        .unwrap_or_else(|_| format!("{:?}", SystemTime::now()).into_bytes());
    let mut hasher = DefaultHasher::new();
    hasher.write(&engine);
    println!("cargo::rustc-env=BRAINFOLD_ENGINE={:016x}", hasher.finish());
    println!("cargo::rerun-if-changed=build.rs");
}

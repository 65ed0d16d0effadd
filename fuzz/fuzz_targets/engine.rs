//! The optimizer, the interpreter and the JIT, against the reference interpreter and each other.

#![no_main]

use bf_trials::oracle;
use bf_trials::programs::Trial;

libfuzzer_sys::fuzz_target!(|trial: Trial| {
    oracle::check(&trial);
});

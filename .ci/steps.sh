# shellcheck shell=bash
# The checks. Each is a function that runs in a shell of its own, from the root of the tree.

: "${target:?}" "${cross_target:?}" "${oldest_rust:?}"

# shellcheck disable=SC2034 # `run` reads them
readonly slowest_step=test_ignored all_steps=(
    format scripts test test_ignored browser clippy features docs oldest_rust aarch64 valgrind
)

# The manifest of each crate that is a workspace of its own, and so is not in the root's.
outside_manifests() {
    git grep --files-with-matches '^\[workspace\]' -- '*/Cargo.toml' || true
}

step_format() {
    local manifest
    for manifest in Cargo.toml $(outside_manifests); do
        cargo fmt --all --check --manifest-path "$manifest"
    done
}

step_scripts() {
    need_packages shellcheck
    git ls-files -z .ci/run '*.sh' | xargs -0 shellcheck --external-sources
    enter_page_copy
    npm run --silent check
}

step_test() {
    cargo test --workspace --all-features
}

# The tests that read ../shared or need tools besides Rust.
step_test_ignored() {
    need_packages beef bsdutils gcc git
    need_oldest_rust
    export RUST_ANALYZER="$oldest_rust/bin/rust-analyzer"
    cargo test --workspace --all-features -- --ignored --skip a_million_programs
}

step_browser() {
    need_packages chromium
    # The same selection as the tests', so that nothing is built again.
    cargo test --workspace --all-features --no-run --quiet
    enter_page_copy
    BRAINFOLD="$target/debug/brainfold" npm test --silent
}

step_clippy() {
    local manifest
    cargo check --locked --workspace
    cargo clippy --workspace --all-features --all-targets -- --deny warnings
    for manifest in $(outside_manifests); do
        cargo clippy --manifest-path "$manifest" --target-dir "$target" --all-targets -- --deny warnings
    done
}

step_features() {
    local runtime macros
    for runtime in "" alloc std; do
        for macros in "" jit macros macros,jit languages languages,jit; do
            echo "features: $runtime $macros"
            cargo clippy --quiet --no-default-features --features "$runtime $macros" -- --deny warnings
        done
    done
    cargo clippy --package bf-engine --all-targets -- --deny warnings
}

step_docs() {
    export RUSTDOCFLAGS="--deny warnings"
    cargo doc --workspace --all-features --no-deps
    cargo doc --no-default-features --no-deps
}

step_oldest_rust() {
    use_oldest_rust
    cargo check --locked --workspace --all-features --all-targets
    cargo test --locked --all-features --doc
}

step_aarch64() {
    need_packages qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross
    use_oldest_rust
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu"
    cargo test --package bf-engine --features jit --target "$cross_target" --lib --test engine
}

step_valgrind() {
    need_packages valgrind
    # It checks each address. Optimized safe Rust may branch on an enum's padding, so not each value.
    local checks="'--smc-check=all-non-file', '--undef-value-errors=no'"
    local runner="['valgrind', '--quiet', '--error-exitcode=1', $checks]"
    cargo test --package bf-engine --features jit --lib --test engine \
        --config "target.'cfg(all())'.runner = $runner" -- jit
}

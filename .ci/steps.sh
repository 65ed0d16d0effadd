# shellcheck shell=bash
# The checks. Each is a function that runs in a shell of its own, from the root of the tree.

: "${target:?}" "${aarch64_target:?}" "${windows_target:?}" "${macos_target:?}"
: "${oldest_rust:?}" "${current_rust:?}"

# shellcheck disable=SC2034 # `run` reads them
readonly background_steps=" site test_ignored " all_steps=(
    format site test test_ignored scripts valgrind clippy features docs oldest_rust encoders
    aarch64 desktop bare
)

# Steps that give Cargo the same selection share its builds.
readonly everything=(--workspace --all-features)

is_full() {
    [[ ${BRAINFOLD_FULL:-} == 1 ]]
}

# What each step installs. It can run ahead of the step, while the cores are busy with another.
tools_for() {
    case $1 in
    scripts) need_packages shellcheck ;;
    test_ignored)
        need_packages beef bsdutils gcc git
        need_oldest_rust
        need_current_rust
        ;;
    site)
        need_packages chromium-headless-shell firefox-esr git
        need_current_rust
        need_book_tools
        ;;
    oldest_rust) need_oldest_rust ;;
    aarch64)
        need_packages qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross
        need_oldest_rust
        ;;
    desktop | bare) need_current_rust ;;
    valgrind) need_packages valgrind ;;
    esac
}

# The manifest of each crate that is a workspace of its own, and so is not in the root's.
outside_manifests() {
    git grep --files-with-matches '^\[workspace\]' -- '*/Cargo.toml' || true
}

step_format() {
    local manifest
    for manifest in Cargo.toml $(outside_manifests); do
        cargo fmt --all --check --manifest-path "$manifest"
    done
    rustfmt --check --edition 2024 .ci/bare.rs
}

step_scripts() {
    git ls-files -z .ci/run site/build '*.sh' | xargs -0 shellcheck --external-sources
}

step_test() {
    cargo test "${everything[@]}"
}

# The tests that read ../shared or need tools besides Rust. An ignored example in the docs stays so.
step_test_ignored() {
    export RUST_ANALYZER="$oldest_rust/bin/rust-analyzer"
    export CURRENT_RUST_ANALYZER="$current_rust/bin/rust-analyzer"
    local skipped=(a_million_programs)
    # Each of these builds brainfold afresh or fills a trace page, and has a twin that runs.
    is_full || skipped+=(
        from_a_git_url the_oldest_analyzer a_build_directory_that_was_moved trybuild_accepts
        a_full_page_of_a_lines_commands
    )
    cargo test "${everything[@]}" --tests --no-fail-fast -- --ignored "${skipped[@]/#/--skip=}"
}

step_site() {
    local site=${scratch:?}/site
    PATH="$PATH:${book_tools:?}/bin"
    (use_rust "$current_rust" && site/build "$site")
    lychee --offline --no-progress --include-fragments --exclude '#v1/' "$site"
    npm --prefix site run --silent check
    cargo test "${everything[@]}" --no-run --quiet
    BRAINFOLD="$target/debug/brainfold" SITE=$site npm --prefix site test --silent
}

step_clippy() {
    local manifest
    cargo clippy --locked "${everything[@]}" --all-targets -- --deny warnings
    for manifest in $(outside_manifests); do
        cargo clippy --manifest-path "$manifest" --target-dir "$target" --all-targets \
            --no-default-features -- --deny warnings
    done
}

step_features() {
    local features sets=({,alloc,std,script}" "{,macros,languages}" "{,jit})
    is_full || sets=("" script "macros jit")
    for features in "${sets[@]}"; do
        echo "features: $features"
        cargo clippy --quiet --no-default-features --features "$features" -- --deny warnings
    done
    if is_full; then
        cargo check --locked --workspace
        cargo clippy --package bf-engine --all-targets -- --deny warnings
    fi
}

step_docs() {
    export RUSTDOCFLAGS="--deny warnings"
    cargo doc "${everything[@]}" --no-deps --profile test
    cargo doc --no-default-features --no-deps
}

step_oldest_rust() {
    use_rust "$oldest_rust"
    cargo check --locked --package={brainfold,brainfold-cli,bf-expand} \
        --features brainfold/script,bf-expand/languages
    if is_full; then
        cargo check --locked "${everything[@]}" --all-targets
        cargo test --locked --all-features --doc
    fi
}

step_encoders() {
    cargo test --locked --manifest-path tests/encoders/Cargo.toml --target-dir "$target"
}

# The passes' tests run no machine code, so this leaves them out.
step_aarch64() {
    use_rust "$oldest_rust"
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu"
    local tests=(-- jit:: hot::)
    ! is_full || tests=(--lib -- --skip passes::)
    cargo test --package bf-engine --features jit --target "$aarch64_target" --test engine "${tests[@]}"
}

# Windows and macOS are only type-checked. These packages reach all the code that is written for each.
step_desktop() {
    use_rust "$current_rust"
    local for_windows=(--package brainfold-cli --package bf-expand)
    local for_macos=(--package bf-engine --features jit)
    ! is_full || for_windows=("${everything[@]}" --all-targets) for_macos=("${for_windows[@]}")
    cargo clippy --locked "${for_windows[@]}" --target "$windows_target" -- --deny warnings
    cargo clippy --locked "${for_macos[@]}" --target "$macos_target" -- --deny warnings
}

# A 16-bit and a 32-bit processor with no operating system. `core` is checked from its source.
step_bare() {
    local crate=${scratch:?}/bare feature features=("") targets=(msp430-none-elf)
    ! is_full || features+=(brainfold/alloc) targets+=(thumbv6m-none-eabi)
    use_rust "$current_rust"
    mkdir "$crate"
    cp Cargo.lock .ci/bare.rs "$crate"
    printf ',[%40000s+.,]' '' | tr ' ' '>' >"$crate/far.b"
    cat >"$crate/Cargo.toml" <<END
package = { name = "bare", edition = "2024" }
lib.path = "bare.rs"
dependencies.brainfold = { path = "$PWD", default-features = false, features = ["macros"] }
END
    for feature in "${features[@]}"; do
        RUSTC_BOOTSTRAP=1 cargo clippy --manifest-path "$crate/Cargo.toml" --features "$feature" \
            "-Zbuild-std=core${feature:+,alloc}" "${targets[@]/#/--target=}" -- --deny warnings
    done
}

step_valgrind() {
    # It checks each address. Optimized safe Rust may branch on an enum's padding, so not each value.
    local checks="'--smc-check=all-non-file', '--undef-value-errors=no'"
    local runner="['valgrind', '--quiet', '--error-exitcode=1', $checks]"
    local tests=(run::jit jit::generated)
    ! is_full || tests=(jit)
    cargo test "${everything[@]}" --lib --test engine \
        --config "target.'cfg(all())'.runner = $runner" -- "${tests[@]}"
}

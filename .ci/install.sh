# shellcheck shell=bash
# Installs the tools that the steps need, each at most once and none in the tree.

: "${tools:?}"

readonly aarch64_target=aarch64-unknown-linux-gnu
readonly windows_target=x86_64-pc-windows-msvc macos_target=aarch64-apple-darwin
readonly oldest_rust="$tools/oldest-rust"
readonly current_rust="$tools/current-rust" current_version=1.96
readonly book_tools="$tools/book"

# Waits for any other step that is installing. The lock lasts until the calling subshell ends.
take_turn() {
    mkdir -p "$tools"
    exec 9>"$tools/lock"
    flock 9
}

# Installs those of the named Debian packages that are missing.
need_packages() (
    local package missing=()
    take_turn
    for package in "$@"; do
        if [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null) != installed ]]; then
            missing+=("$package")
        fi
    done
    if ((${#missing[@]} > 0)); then
        apt-get update -qq
        DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}"
    fi
)

# need_conda DIRECTORY PACKAGE...: installs exactly those packages of conda-forge there.
need_conda() (
    local directory=$1
    shift
    take_turn
    if [[ $(cat "$directory/installed" 2>/dev/null) != "$*" ]]; then
        rm -rf "$directory"
        micromamba create --yes --quiet --prefix "$directory" --channel conda-forge "$@"
        echo "$*" >"$directory/installed"
    fi
)

# need_rust DIRECTORY VERSION TARGET...: installs Rust, its source and the targets' libraries.
need_rust() {
    local directory=$1 version=$2
    shift 2
    local packages=(rust rust-src "${@/#/rust-std-}")
    need_conda "$directory" "${packages[@]/%/=$version}"
}

# The oldest supported Rust, which comes with its rust-analyzer.
need_oldest_rust() {
    need_rust "$oldest_rust" "$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)" "$aarch64_target"
}

# A current Rust. It has no rust-analyzer, so Debian's is put beside it.
need_current_rust() {
    need_rust "$current_rust" "$current_version" "$windows_target" "$macos_target" wasm32-unknown-unknown
    need_packages rust-web-analyzer
    ln --symbolic --force /usr/bin/rust-analyzer "$current_rust/bin"
}

# mdBook, and a checker of links.
need_book_tools() {
    need_conda "$book_tools" mdbook=0.5 lychee=0.23
}

# use_rust DIRECTORY: makes it the Rust of this step, with a target directory of its own.
use_rust() {
    export PATH="$1/bin:$PATH" CARGO_TARGET_DIR="${target:?}/${1##*/}"
}

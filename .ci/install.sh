# shellcheck shell=bash
# Installs the tools that the steps need, each at most once and none in the tree.

: "${tools:?}"

readonly cross_target=aarch64-unknown-linux-gnu
readonly oldest_rust="$tools/oldest-rust"
readonly page_copy="$tools/page"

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

# Installs the oldest supported Rust, with rust-analyzer and the library for $cross_target.
need_oldest_rust() (
    local version
    take_turn
    version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
    if [[ $("$oldest_rust/bin/rustc" --version 2>/dev/null) != "rustc $version."* ]]; then
        micromamba create --yes --quiet --prefix "$oldest_rust" --channel conda-forge \
            "rust=$version" "rust-src=$version" "rust-std-$cross_target=$version"
    fi
)

# Makes it the Rust of this step.
use_oldest_rust() {
    need_oldest_rust
    export PATH="$oldest_rust/bin:$PATH" CARGO_TARGET_DIR="${target:?}/oldest-rust"
}

# Enters a copy of the trace page's folder that has its npm packages.
enter_page_copy() {
    mkdir -p "$page_copy"
    if ! cmp --silent bf-cli/page/package-lock.json "$page_copy/installed.json"; then
        cp bf-cli/page/package{,-lock}.json "$page_copy"
        (cd "$page_copy" && npm ci --loglevel error && cp package-lock.json installed.json)
    fi
    rm -rf "$page_copy"/{src,test}
    cp -r bf-cli/page/{src,test,package.json,tsconfig.json,eslint.config.js} "$page_copy"
    cd "$page_copy" || return
}

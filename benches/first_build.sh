#!/usr/bin/env bash
# Times a first `cargo build --release` of HEAD beside that of another commit, by default the first
# release. Each is built in a fresh clone, and downloads are not timed.
set -euo pipefail
root=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset CARGO_TARGET_DIR RUSTC_WRAPPER

for commit in "${1:-25e44e5}" HEAD; do
    git clone -q "$root" "$scratch/build"
    cd "$scratch/build"
    git checkout -q "$commit"
    cargo fetch -q --locked
    TIMEFORMAT="$commit: %0R s wall, %0U s user, %0S s system"
    time cargo build -q --release --locked
    cd "$root"
    rm -rf "$scratch/build"
done

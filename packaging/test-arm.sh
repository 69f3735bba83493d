#!/bin/sh
# Builds the Rust tests for 64-bit ARM and runs them under qemu-user. Arguments choose tests by name.
set -eu
cd "$(dirname "$0")/.."

triple=aarch64-unknown-linux-gnu
packages="rustc-web cargo-web libstd-rust-web-dev:arm64 gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user"

has_standard_library() {
    test -d "$("$1" --print target-libdir --target $triple 2>/dev/null)"
}

# The usual toolchain if it has the target, and otherwise Debian's.
cargo=cargo
if ! has_standard_library rustc; then
    cargo=/usr/bin/cargo
    export RUSTC=/usr/bin/rustc
fi

if ! { has_standard_library "${RUSTC:-rustc}" && command -v aarch64-linux-gnu-gcc && command -v qemu-aarch64; } >/dev/null
then
    echo "The ARM tests lack their tools. On Debian:" >&2
    echo "  sudo dpkg --add-architecture arm64 && sudo apt-get update && sudo apt-get install $packages" >&2
    exit 1
fi

# A folder of its own, since the compiler may differ from the one that builds the rest.
mkdir -p "${CARGO_TARGET_DIR:-target}/arm"
CARGO_TARGET_DIR=$(cd "${CARGO_TARGET_DIR:-target}/arm" && pwd)

# The tests of the command start it themselves, so they need a program that the host can run.
F5C_PROGRAM=$CARGO_TARGET_DIR/f5c-gb
printf '#!/bin/sh\nexec qemu-aarch64 "$(dirname "$0")/%s/debug/f5c-gb" "$@"\n' $triple >"$F5C_PROGRAM"
chmod +x "$F5C_PROGRAM"

export CARGO_TARGET_DIR F5C_PROGRAM
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
# With `-L`, qemu mixes two C libraries and threads hang. It finds the one of libc6:arm64 by itself.
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64
exec $cargo test --target $triple --lib --test algebra -- "$@"

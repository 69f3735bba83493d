#!/bin/sh
# Installs the system's tools that the tests use, if apt can without a password, and names those still missing.
# It succeeds either way: a test that needs a missing tool is skipped, or fails when CI is set.

missing_packages() {
    command -v c++ >/dev/null || printf ' g++'
    command -v pkg-config >/dev/null || printf ' pkg-config'
    command -v valgrind >/dev/null || printf ' valgrind'
    command -v node >/dev/null || printf ' nodejs'
    command -v npm >/dev/null || printf ' npm'
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi
}

if [ -n "$(missing_packages)" ] && command -v apt-get >/dev/null && as_root true 2>/dev/null; then
    as_root apt-get update
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $(missing_packages)
fi

if [ -n "$(missing_packages)" ]; then
    echo "Some tests lack their tools. On Debian: sudo apt-get install$(missing_packages)" >&2
fi

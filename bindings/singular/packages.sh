#!/bin/sh
# Succeeds if Singular and its headers are there. Otherwise `check` names the command that installs them,
# and `install` runs it, if that takes no password.

packages="singular libsingular4-dev pkg-config"

present() {
    command -v Singular >/dev/null && pkg-config --exists Singular 2>/dev/null
}

install_with() {
    "$@" apt-get update && "$@" apt-get install -y --no-install-recommends $packages
}

present && exit 0

if [ "$1" = install ] && command -v apt-get >/dev/null; then
    if [ "$(id -u)" = 0 ]; then
        install_with env DEBIAN_FRONTEND=noninteractive
    elif sudo -n true 2>/dev/null; then
        install_with sudo -n env DEBIAN_FRONTEND=noninteractive
    fi
    present && exit 0
fi

echo "Singular or its headers are missing. On Debian: sudo apt-get install $packages" >&2
exit 1

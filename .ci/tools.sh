# shellcheck shell=bash
# Installs the tools that the checks lack, on Debian.
export PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

missing() {
    ! command -v "$1" >/dev/null
}

# usage: install_missing PROGRAM[:PACKAGE,..]..   A package has the name of its program, unless others are given.
install_missing() {
    local tool packages=() as_root=()
    for tool in "$@"; do
        if missing "${tool%%:*}"; then IFS=, read -ra more <<<"${tool#*:}" && packages+=("${more[@]}"); fi
    done
    [[ ${#packages[@]} -gt 0 ]] || return 0
    [[ $EUID -eq 0 ]] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${packages[@]}"
}

if missing cargo; then
    echo "$0: cargo is missing: install Rust from https://rustup.rs" >&2
    exit 1
fi

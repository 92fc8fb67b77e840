#!/usr/bin/env bash
# The shared library has its soname and exports exactly the functions of the header; each of them is in the frozen
# ABI, and survives NULL in each pointer position.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

functions() {
    grep -v '^ *//' "$1" | grep -oE '\bsi_[a-z0-9_]+\(' | tr -d '(' | sort -u
}

functions dist/include/symintegration.h >"$work/declared"
if [[ $(uname) == Linux ]]; then
    nm -D --defined-only dist/lib/libsymintegration.so | cut -d ' ' -f 3 | sort | diff "$work/declared" -
    [[ $(readelf -d dist/lib/libsymintegration.so) == *'soname: [libsymintegration.so.0]'* ]]
fi
functions tests/c/frozen_abi.c | diff "$work/declared" - || { echo "add new functions to tests/c/frozen_abi.c" && exit 1; }

awk -f tests/scripts/list_functions.awk dist/include/symintegration.h >"$work/functions.inc"
functions <(sed 's/,.*/(/' "$work/functions.inc") | diff "$work/declared" -
$CXX -std=c++17 -Wall -Wextra -Werror -Idist/include -I"$work" tests/scripts/null_arguments.cpp -Ldist/lib -lsymintegration -o "$work/null"
"$work/null"

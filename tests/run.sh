#!/usr/bin/env bash
# Builds the C and C++ tests and examples against dist/ and runs them. `./build.sh test` calls it.
# A program passes if it exits with 0 and, where NAME.out stands beside its source, prints exactly that.
# A line `// Flags: ...` in a source adds compiler flags, and `// Arguments: ...` gives the program's arguments.
#
# usage: tests/run.sh [PATTERN]   SANITIZE=1 uses the address, leak and undefined-behaviour sanitizers.
#                                 JOBS=N runs so many at once; the default is one for each processor.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export CC=${CC:-cc} CXX=${CXX:-c++} top=$PWD
export LD_LIBRARY_PATH=$top/dist/lib DYLD_LIBRARY_PATH=$top/dist/lib
scratch=$(mktemp -d)
export scratch
trap 'rm -rf "$scratch"' EXIT

build_and_run() {
    local source=$1 program=$2 compiler flags arguments expected=$top/${1%.*}.out
    read -ra flags <<<"$(sed -n 's|^// Flags: ||p' "$source")"
    read -ra arguments <<<"$(sed -n 's|^// Arguments: ||p' "$source")"
    if [[ $source == *.c ]]; then compiler="$CC -std=c99"; else compiler="$CXX -std=c++17"; fi
    if [[ -n ${SANITIZE:-} ]]; then flags+=("-fsanitize=address,undefined" -fno-sanitize-recover=all -DSANITIZED); fi
    $compiler -Wall -Wextra -Werror -Idist/include -Idist/include/symintegration/classic "$source" "${flags[@]}" \
        -Ldist/lib -lsymintegration -lm -pthread -o "$program" || return
    cd "$scratch" || return
    if [[ $source == *.c && -z ${SANITIZE:-} ]] && command -v valgrind >/dev/null; then
        valgrind --quiet --leak-check=full --error-exitcode=1 "$program" "${arguments[@]}"
    else
        "$program" "${arguments[@]}"
    fi >"$program.out" || { cat "$program.out" && return 1; }
    [[ ! -f $expected ]] || diff -u "$expected" "$program.out"
}

run_one() {
    local program=$scratch/${1//[\/.]/-} log
    if log=$(if [[ $1 == *.sh ]]; then "$1"; else build_and_run "$1" "$program"; fi 2>&1); then
        echo "ok      $1"
    else
        printf 'FAILED  %s\n%s\n' "$1" "$log"
        return 1
    fi
}
export -f build_and_run run_one

shopt -s nullglob
# shellcheck disable=SC2016 # The inner shell expands $1.
printf '%s\n' tests/scripts/*.sh tests/cpp/*.cpp tests/c/*.c examples-cpp/*.cpp examples-c/*.c | grep -E "${1:-.}" |
    xargs -n 1 -P "${JOBS:-$(getconf _NPROCESSORS_ONLN)}" bash -c 'run_one "$1"' _

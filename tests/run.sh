#!/usr/bin/env bash
# Builds the C and C++ tests and examples against dist/ and runs them. `./build.sh test` calls it.
# A program passes if it exits with 0 and, where NAME.out stands beside its source, prints exactly that.
# A line `// Flags: ...` in a source adds compiler flags, and `// Arguments: ...` gives the program's arguments.
# With TARGET they run through RUNNER, and of the scripts only those that mention it.
#
# usage: tests/run.sh [PATTERN]   SANITIZE=1 uses the address, leak and undefined-behaviour sanitizers.
#                                 JOBS=N runs so many at once; the default is one for each processor.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
# shellcheck source=tests/environment.sh
source tests/environment.sh
scratch=$(mktemp -d)
export scratch top=$PWD
trap 'rm -rf "$scratch"' EXIT

compile() {
    local compiler=$1 flags=(-Wall -Wextra -Werror -pthread -Idist/include -Idist/include/symintegration/classic)
    if [[ -n ${SANITIZE:-} ]]; then flags+=("-fsanitize=address,undefined" -fno-sanitize-recover=all -DSANITIZED); fi
    $compiler "${flags[@]}" -DHAS_JIT="$has_jit" "${@:2}"
}

# Whether a source begins with the main header and has no flags of its own, so that the compiled header serves it.
begins_plainly() {
    [[ $(grep -m 1 -E '^(#|// Flags)' "$1") =~ ^#include\ \"(symintegrationc\+\+\.h|check\.hpp|classic\.hpp)\" ]]
}

build_and_run() {
    local source=$1 program=$2 compiler flags arguments runner=$RUNNER expected=$top/${1%.*}.out
    read -ra flags <<<"$(sed -n 's|^// Flags: ||p' "$source")"
    read -ra arguments <<<"$(sed -n 's|^// Arguments: ||p' "$source")"
    if [[ $source == *.c ]]; then compiler="$CC -std=c99"; else compiler="$CXX -std=c++17"; fi
    if [[ -f $scratch/main.hpp.gch ]] && begins_plainly "$source"; then flags+=(-include "$scratch/main.hpp"); fi
    compile "$compiler" "$source" "${flags[@]}" -Ldist/lib -lsymintegration -lm -o "$program" || return
    cd "$scratch" || return
    if [[ $source == *.c && -z ${SANITIZE:-}$runner ]] && command -v valgrind >/dev/null; then
        runner='valgrind --quiet --leak-check=full --error-exitcode=1'
    fi
    $runner "$program" "${arguments[@]}" >"$program.out" || { cat "$program.out" && return 1; }
    [[ ! -f $expected ]] || as_text <"$program.out" | diff -u "$expected" -
}

run_one() {
    local log
    if log=$(case $1 in
        *.sh) "$1" ;;
        *.mjs) $RUNNER "$1" ;;
        *) build_and_run "$1" "$scratch/${1//[\/.]/-}$exe" ;;
        esac 2>&1); then
        echo "ok      $1"
    else
        printf 'FAILED  %s\n%s\n' "$1" "$log"
        return 1
    fi
}
export -f compile begins_plainly build_and_run run_one

all_tests() {
    if [[ $system == wasm ]]; then
        printf '%s\n' tests/wasm/*.test.mjs
        return
    fi
    if [[ -n ${TARGET:-} ]]; then grep -l RUNNER tests/scripts/*.sh; else printf '%s\n' tests/scripts/*.sh; fi
    printf '%s\n' tests/cpp/*.cpp tests/c/*.c examples-cpp/*.cpp examples-c/*.c
}

tests=$(all_tests | grep -E "${1:-.}")
# Compiling the header by itself pays from the fourth program on.
if [[ $(grep -c '\.cpp$' <<<"$tests") -gt 3 ]]; then
    echo '#include "symintegrationc++.h"' >"$scratch/main.hpp"
    compile "$CXX -std=c++17" -x c++-header "$scratch/main.hpp" -o "$scratch/main.hpp.gch"
fi
# shellcheck disable=SC2016 # The inner shell expands $1.
xargs -n 1 -P "${JOBS:-$(getconf _NPROCESSORS_ONLN)}" bash -o pipefail -c 'run_one "$1"' _ <<<"$tests"

#!/usr/bin/env bash
# usage: [TARGET=..] tests/platforms/answers.sh TABLE..   Prints the answers that dist/ gives to the tables' integrals.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
# shellcheck source=tests/environment.sh
source tests/environment.sh
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

program=tests/platforms/answers.mjs
if [[ $system != wasm ]]; then
    program=$work/answers$exe
    $CC -std=c99 -Wall -Wextra -Werror tests/platforms/answers.c -Idist/include -Ldist/lib -lsymintegration -o "$program"
fi
for table in "$@"; do $RUNNER "$program" <"$table" | as_text; done

#!/usr/bin/env bash
# Every function of the header obeys its budget, or is listed in heavy_calls.hpp as doing no symbolic work.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

awk -f tests/scripts/list_functions.awk dist/include/symintegration.h >"$work/functions.inc"
$CXX -std=c++17 -Wall -Wextra -Werror -Idist/include -I"$work" tests/scripts/budgets.cpp -Ldist/lib -lsymintegration -o "$work/budgets"
"$work/budgets"

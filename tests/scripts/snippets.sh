#!/usr/bin/env bash
# Every C and C++ block of the manual compiles and runs, and prints the text block that directly follows it, if any.
# A block without `main` is the body of a function, with the symbols below and the namespace symintegration in scope.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
flags=(-I"$PWD/dist/include" -I"$PWD/dist/include/symintegration/classic" -L"$PWD/dist/lib" -lsymintegration -lm -pthread)

shopt -s nullglob
awk -v work="$work" '
    FNR == 1 { page = FILENAME; gsub(/[^A-Za-z0-9]/, "_", page); last = "" }
    /^```/ && inside { inside = 0; if (file) close(file); file = ""; next }
    /^```(c|cpp)$/ { inside = 1; last = work "/" page "_" FNR; file = last "." substr($0, 4); next }
    /^```/ { inside = 1; if ($0 == "```text" && last) file = last ".out"; last = ""; next }
    inside { if (file) print > file; next }
    NF { last = "" }' README*.md docs/*.md
cd "$work"

verify() {
    local name=$1
    shift
    "$@" >"$name.got" || { echo "the snippet at $name fails" && exit 1; }
    [[ ! -f $name.out ]] || diff -u "$name.out" "$name.got"
}

fragments=()
for source in *.c *.cpp; do
    if grep -q 'main(' "$source"; then
        if [[ $source == *.c ]]; then compiler=$CC; else compiler=$CXX; fi
        $compiler "$source" "${flags[@]}" -o program
        verify "${source%.*}" ./program
    else
        fragments+=("$source")
    fi
done
{
    echo '#include <thread>'
    echo '#include "symintegrationc++.h"'
    echo 'using namespace symintegration;'
    echo 'Symbolic a("a"), b("b"), c("c"), t("t"), x("x"), y("y"), z("z");'
    echo 'int main(int, char **argv) {'
    for source in "${fragments[@]}"; do
        printf 'if (argv[1] == string("%s")) {\n#include "%s"\n}\n' "$source" "$source"
    done
    echo '}'
} >fragments.cc
$CXX -std=c++17 fragments.cc "${flags[@]}" -o fragments
for source in "${fragments[@]}"; do
    verify "${source%.*}" ./fragments "$source"
done

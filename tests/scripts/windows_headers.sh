#!/usr/bin/env bash
# For Windows, under RUNNER: the headers follow windows.h, two files that include them share their settings, and Clang
# accepts them in its mode for MSVC.
set -euo pipefail
if [[ ${system:-} != windows ]]; then
    echo "skipped, because it is for Windows"
    exit
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
flags=(-Wall -Wextra -Wpedantic -Werror -Idist/include -Idist/include/symintegration/classic)

cat >"$work/first.cpp" <<'END'
#include <windows.h>
#include "symintegrationc++.h"
int expands();
int main() {
    Symbolic::auto_expand = 0;
    return !expands() && Symbolic(Verylong::two) == 2 ? 0 : 1;
}
END
cat >"$work/second.cpp" <<'END'
#include "symintegration/all.hpp"
int expands() { return Symbolic::auto_expand; }
END
$CXX -std=c++11 "${flags[@]}" "$work"/{first,second}.cpp -Ldist/lib -lsymintegration -o "$work/both.exe"
$RUNNER "$work/both.exe"

# MinGW's standard headers need GNU extensions, so ours are searched for them instead.
if grep -rnE '__(attribute|builtin|int128|typeof|extension|asm|restrict)' dist/include | grep -v linkage.hpp; then exit 1; fi
if command -v clang++ >/dev/null; then
    mapfile -t folders < <($CXX -E -Wp,-v -x c++ /dev/null 2>&1 | sed -n '/c++/s/^ \//-isystem\//p')
    for standard in 14 20; do
        clang++ --target="$($CXX -dumpmachine)" "-std=gnu++$standard" -fms-compatibility -fms-compatibility-version=19.30 \
            -fms-extensions -fgnuc-version=4.2.1 -Wgnu -Wmicrosoft "${flags[@]}" "${folders[@]}" -fsyntax-only \
            "$work/first.cpp" tests/cpp/classic_{overloads,templates}.cpp
    done
fi

#!/usr/bin/env bash
# Every C and C++ block of the manual compiles and runs, and prints the text block that directly follows it, if any.
# A block without `main` is the body of a function, with the symbols below and the namespace symintegration in scope.
# A block marked c++ is such a body that needs Eigen, after its includes.
# The commands of a console block print what it shows. The sh blocks of the pages on getting started run too.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
flags=(-I"$PWD/dist/include" -I"$PWD/dist/include/symintegration/classic" -L"$PWD/dist/lib" -lsymintegration -lm -pthread)

shopt -s nullglob
awk -v work="$work" '
    FNR == 1 { page = FILENAME; gsub(/[^A-Za-z0-9]/, "_", page); last = "" }
    /^```/ && inside { inside = 0; if (file) close(file); file = ""; next }
    /^```(c|cpp)$/ { inside = 1; last = work "/" page "_" FNR; file = last "." substr($0, 4); next }
    /^```c\+\+$/ { inside = 1; last = work "/" page "_" FNR; file = last ".eigen"; next }
    /^```console$/ { inside = 1; last = ""; file = work "/" page "_" FNR ".console"; next }
    /^```sh$/ && page ~ /README|tutorial|from_symbolic/ { inside = 1; last = ""; file = work "/" page "_" FNR ".sh"; next }
    /^```/ { inside = 1; if ($0 == "```text" && last) file = last ".out"; last = ""; next }
    inside { if (file) print > file; next }
    NF { last = "" }' README*.md docs/*.md
project=$PWD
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

if pkg-config --exists eigen3 2>/dev/null; then
    read -ra eigen <<<"$(pkg-config --cflags eigen3)"
    for source in *.eigen; do
        { grep '^#' "$source" && echo 'using namespace std; int main() { Symbolic a("a"), b("b");' && grep -v '^#' "$source" && echo '}'; } >eigen.cc
        $CXX -std=c++17 -include iostream eigen.cc "${eigen[@]}" "${flags[@]}" -o program
        verify "${source%.*}" ./program
    done
fi

for session in *.console; do
    sed -n 's/^\$ //p' "$session" | while IFS= read -r line; do
        echo "\$ $line"
        PATH=$project/dist/bin:$PATH bash -c "$line" </dev/null
    done | diff -u "$session" -
done

# The commands find the library already built, and install it under $work. `./build.sh test` is what runs this script.
mkdir session
cd session
cat >build.sh <<END
#!/bin/sh
[ "\${1:-}" = test ] || PREBUILT=1 exec "$project/build.sh" "\$@"
END
chmod +x build.sh
echo '#include "symintegration.h"' $'\n' 'int main() { return !si_version(); }' >main.cpp
export DESTDIR=$work/root PREFIX=/usr
export PATH=$DESTDIR/usr/bin:$PATH CPATH=$DESTDIR/usr/include LIBRARY_PATH=$DESTDIR/usr/lib PKG_CONFIG_PATH=$DESTDIR/usr/lib/pkgconfig
for script in ../README*.sh ../docs*.sh; do
    if grep -q '(pkg-config' "$script" && ! command -v pkg-config >/dev/null; then continue; fi
    sed "s/sudo //; s|^g++|$CXX|" "$script" >commands
    bash -e commands >log </dev/null || { echo "the commands at $script fail" && exit 1; }
done

#!/usr/bin/env bash
# Builds dist/bin/symintegrate against dist/, from where it finds the library also once both are installed.
# `./build.sh` calls it. usage: command/build.sh FOLDER, which keeps the compiled code between builds.
set -euo pipefail
read -ra compiler <<<"${CXX:-c++}"
if ! command -v "${compiler[0]}" >/dev/null; then
    echo "build.sh: the command symintegrate is left out, because there is no C++ compiler" >&2
    exit
fi
machine=$("${compiler[@]}" -dumpmachine)
# shellcheck disable=SC2016 # The loader expands $ORIGIN.
case $machine in
*-darwin*) flags=('-Wl,-rpath,@loader_path/../lib') ;;
*-mingw* | *-windows-*) flags=(-static-libgcc -static-libstdc++) ;;
*) flags=('-Wl,-rpath,$ORIGIN/../lib') ;;
esac
object=$1/symintegrate-$machine.o
mkdir -p "$1" dist/bin
if [[ ! -f $object || -n $(find dist/include command -type f -newer "$object") ]]; then
    "${compiler[@]}" -std=c++11 -Wall -Wextra -Idist/include -c command/main.cpp -o "$object"
fi
"${compiler[@]}" "$object" -Ldist/lib -lsymintegration "${flags[@]}" -o dist/bin/symintegrate

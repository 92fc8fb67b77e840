#!/usr/bin/env bash
# An installed copy works with the plain compiler, pkg-config, CMake and static linking once its source is gone, and
# uninstalling leaves no file behind.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset LD_LIBRARY_PATH DYLD_LIBRARY_PATH
prefix=$work/stage/opt/si
area=examples-cpp/cmake-project/area.cpp

prints_two() {
    [[ $("$1") == 2 ]] || { echo "$1 does not print 2" && exit 1; }
}

# What a package holds: the script and dist/, without sources.
mkdir "$work/package"
cp -RP build.sh dist "$work/package"
DESTDIR=$work/stage PREFIX=/opt/si "$work/package/build.sh" install --classic-headers
rm -r "$work/package"

$CXX -include vector.h "$area" -I"$prefix/include" -L"$prefix/lib" -Wl,-rpath,"$prefix/lib" -lsymintegration -o "$work/plain"
prints_two "$work/plain"
if command -v pkg-config >/dev/null; then
    read -ra flags <<<"$(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs --static symintegration)"
    if [[ $(uname) == Linux ]]; then flags+=(-static); fi
    $CXX "$area" "${flags[@]}" -Wl,-rpath,"$prefix/lib" -o "$work/configured"
    prints_two "$work/configured"
fi
if command -v cmake >/dev/null; then
    cmake -S "${area%/*}" -B "$work/cmake" -DCMAKE_PREFIX_PATH="$prefix"
    cmake --build "$work/cmake"
    prints_two "$work/cmake/area"
    prints_two "$work/cmake/area_static"
fi

DESTDIR=$work/stage PREFIX=/opt/si ./build.sh uninstall
diff /dev/null <(find "$prefix" ! -type d)

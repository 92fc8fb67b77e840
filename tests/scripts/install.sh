#!/usr/bin/env bash
# A copy installed from the archive works with the plain compiler, pkg-config, CMake and static linking once the unpacked
# tree is gone, and uninstalling leaves no file behind.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset LD_LIBRARY_PATH DYLD_LIBRARY_PATH
prefix=$work/stage/opt/si
area=examples-cpp/cmake-project/area.cpp

prints_two() {
    [[ $("$1") == 2 ]] || { echo "$1 does not print 2" && exit 1; }
}

mkdir "$work/package"
tar -xzf "$(PREBUILT=1 CARGO_TARGET_DIR=$work ./build.sh package)" -C "$work/package" --strip-components 1
[[ $(env -u CARGO_TARGET_DIR "$work/package/build.sh" run 'sin(x)' x 0 pi) == 2 ]]
DESTDIR=$work/stage PREFIX=/opt/si "$work/package/build.sh" install --classic-headers
rm -r "$work/package"

$CXX -include vector.h "$area" -I"$prefix/include" -L"$prefix/lib" -Wl,-rpath,"$prefix/lib" -lsymintegration -o "$work/plain"
prints_two "$work/plain"
if command -v pkg-config >/dev/null; then
    export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
    read -ra flags <<<"$(pkg-config --cflags --libs symintegration)"
    $CXX "$area" "${flags[@]}" -Wl,-rpath,"$prefix/lib" -o "$work/configured"
    prints_two "$work/configured"
    if [[ $(uname) == Linux ]]; then
        read -ra flags <<<"$(pkg-config --cflags --libs --static symintegration)"
        $CC -static examples-c/antiderivative.c "${flags[@]}" -o "$work/static"
        "$work/static" | diff examples-c/antiderivative.out -
    fi
fi
if command -v cmake >/dev/null; then
    cmake -S "${area%/*}" -B "$work/cmake" -DCMAKE_PREFIX_PATH="$prefix"
    cmake --build "$work/cmake"
    prints_two "$work/cmake/area"
    prints_two "$work/cmake/area_static"
fi

DESTDIR=$work/stage PREFIX=/opt/si ./build.sh uninstall
diff /dev/null <(find "$prefix" ! -type d)

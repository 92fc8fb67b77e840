# shellcheck shell=bash disable=SC2034 # The scripts that source this file read the variables.
# What differs between platforms, for TARGET or else for this machine, and what dist/ says of itself.
#
#   system            elf, apple, windows or wasm
#   library, linked   the files in dist/ that programs load and link; cargo_library is cargo's name for the first
#   system_libraries  what the static library needs
#   tools             the prefix of the cross compiler and its binutils

system_libraries='-lpthread -ldl -lm'
case ${TARGET:-$(uname)} in
*-apple-* | Darwin)
    system=apple cargo_library=libsymintegration_capi.dylib
    library=lib/libsymintegration.0.dylib linked=lib/libsymintegration.dylib
    ;;
*-windows-gnu | MINGW* | MSYS*)
    system=windows cargo_library=symintegration_capi.dll
    library=bin/symintegration.dll linked=lib/libsymintegration.dll.a
    system_libraries='-lntdll -luserenv -lws2_32 -ldbghelp'
    ;;
*-windows-*)
    echo "for $TARGET, build with CMake: see docs/platforms.md" >&2
    exit 1
    ;;
wasm32-unknown-unknown) system=wasm library=symintegration.wasm ;;
*)
    system=elf cargo_library=libsymintegration_capi.so
    library=lib/libsymintegration.so.0 linked=lib/libsymintegration.so
    ;;
esac

case ${TARGET:-} in
"$(uname -m)"-unknown-linux-gnu) tools='' ;;
*-unknown-linux-gnu) tools=${TARGET/-unknown/}- RUNNER=${RUNNER-qemu-${TARGET%%-*} -L /usr/${TARGET/-unknown/}} ;;
*-windows-gnu) tools=${TARGET%%-*}-w64-mingw32- RUNNER=${RUNNER-wine} ;;
wasm32-*) tools='' RUNNER=${RUNNER-node} ;;
*) tools='' ;;
esac
if [[ -n $tools ]]; then CC=${CC:-${tools}gcc} CXX=${CXX:-${tools}g++}; fi
export CC=${CC:-cc} CXX=${CXX:-c++} DLLTOOL=${DLLTOOL:-${tools}dlltool} RUNNER=${RUNNER:-} system

linker=cc
if [[ -n ${TARGET:-} && $system != wasm ]]; then
    linker_variable=CARGO_TARGET_$(tr 'a-z-' 'A-Z_' <<<"$TARGET")_LINKER
    linker=${!linker_variable:-$CC}
    export "$linker_variable=$linker"
fi

dist_version() {
    sed -n 's/^Version: //p' dist/lib/pkgconfig/symintegration.pc
}

# usage: dist_variable profile|jit
dist_variable() {
    [[ $system == wasm ]] || sed -n "s/^$1=//p" dist/lib/pkgconfig/symintegration.pc
}

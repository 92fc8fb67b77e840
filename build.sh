#!/usr/bin/env bash
# Builds, tests and installs libsymintegration. See `./build.sh help`.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

usage() {
    cat <<'END'
usage: ./build.sh [COMMAND]

  build                     build dist/ (the default)
  run FORMULA [X [A B]]     integrate through examples-cpp/integrate.cpp; takes --steps and --latex
  test [PATTERN]            run all Rust, C and C++ tests; or only the C and C++ tests whose path matches
  bench [NAME..]            run the benchmarks in benches/
  install                   install under $DESTDIR$PREFIX (default /usr)
      --classic-headers     also put vector.h, matrix.h and their kin directly in include/
  uninstall                 remove what install put there
  package                   make an archive in target/ that installs without cargo
  header                    regenerate include/symintegration.h (needs cbindgen)

QUICK=1 builds incrementally, with less optimisation and no JIT; QUICK=jit keeps the JIT.
PREBUILT=1 takes dist/ as an earlier build left it.
CC and CXX choose the compilers. SANITIZE=1 runs the C and C++ tests under the sanitizers.
END
}

export CC=${CC:-cc} CXX=${CXX:-c++}
target=${CARGO_TARGET_DIR:-target}
features=(--all-features)
[[ ${QUICK:-jit} == jit ]] || features=(--no-default-features)
root=${DESTDIR:-}${PREFIX:-/usr}
if [[ $(uname) == Darwin ]]; then
    shared=libsymintegration.dylib soname=libsymintegration.0.dylib
else
    shared=libsymintegration.so soname=libsymintegration.so.0
fi

die() {
    echo "build.sh: $*" >&2
    exit 1
}

need() {
    command -v "${1%% *}" >/dev/null || die "$1 is missing: $2"
}

need_compilers() {
    need "$CXX" "install a C++ compiler, such as g++, or set CXX"
    need "$CC" "install a C compiler, such as gcc, or set CC"
}

need_sources() {
    [[ -f Cargo.toml ]] || die "$command needs the sources, which a package does not hold"
}

version() {
    sed -n 's/^Version: //p' dist/lib/pkgconfig/symintegration.pc
}

# Writes dist/$2 from the template packaging/$1.in.
configure() {
    mkdir -p "dist/$2"
    sed -e "s/@VERSION@/$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)/" -e "s/@SONAME@/$soname/" \
        "packaging/$1.in" >"dist/$2/$1"
}

build() {
    # A package holds dist/ and no sources.
    if [[ -n ${PREBUILT:-} || ! -f Cargo.toml ]]; then
        [[ -f dist/lib/$soname ]] || die "dist/ holds no library"
        return
    fi
    need cargo "install Rust from https://rustup.rs"
    need cc "install a C compiler, such as gcc; Rust links with it"
    local built=$target/release flags=(--release "${features[@]}")
    if [[ -n ${QUICK:-} ]]; then
        built=$target/debug flags=(--profile dev "${features[@]}")
    fi
    cargo build --package symintegration-capi "${flags[@]}"
    rm -rf dist
    mkdir -p dist/lib
    cp -Rp include dist/
    cp -p "$built/libsymintegration_capi.${shared##*.}" "dist/lib/$soname"
    cp -p "$built/libsymintegration_capi.a" dist/lib/libsymintegration.a
    ln -s "$soname" "dist/lib/$shared"
    configure symintegration.pc lib/pkgconfig
    configure symintegration-config.cmake lib/cmake/symintegration
    configure symintegration-config-version.cmake lib/cmake/symintegration
}

# `sudo ./build.sh install` rarely has cargo on its path; it then takes what an earlier build left.
build_unless_prebuilt() {
    if command -v cargo >/dev/null || [[ ! -f dist/lib/$soname ]]; then build; fi
}

run() {
    [[ $# -gt 0 ]] || die "run needs a formula, such as 'x^2*sin(x)'"
    need_compilers
    build
    local program=$target/integrate
    if [[ ! -x $program || -n $(find dist/include examples-cpp/integrate.cpp -type f -newer "$program") ]]; then
        mkdir -p "$target"
        $CXX -std=c++11 examples-cpp/integrate.cpp -Idist/include -Ldist/lib -lsymintegration -o "$program"
    fi
    LD_LIBRARY_PATH=$PWD/dist/lib DYLD_LIBRARY_PATH=$PWD/dist/lib "$program" "$@"
}

run_tests() {
    need_compilers
    build
    [[ $# -gt 0 ]] || cargo test --workspace "${features[@]}"
    tests/run.sh "$@"
}

run_benches() {
    need_compilers
    build
    benches/run.sh "$@"
}

refresh_linker_cache() {
    if [[ -z ${DESTDIR:-} && $EUID -eq 0 ]] && command -v ldconfig >/dev/null; then ldconfig; fi
}

# Succeeds if the file is one of our headers, and not another library's of the same name.
is_ours() {
    grep -qs SYMINTEGRATION_ "$1"
}

install_files() {
    [[ $# -eq 0 || $* == --classic-headers ]] || die "install takes only --classic-headers"
    build_unless_prebuilt
    mkdir -p "$root/include" "$root/lib" 2>/dev/null || true
    [[ -w $root/include && -w $root/lib ]] || die "cannot write to $root: use sudo, or set PREFIX"
    local file
    # Removing first leaves programs that are running with the old library undisturbed.
    (cd dist && find . ! -type d) | while read -r file; do
        mkdir -p "$root/${file%/*}"
        rm -f "$root/$file"
        cp -P "dist/$file" "$root/$file"
    done
    if [[ $# -gt 0 ]]; then
        for file in dist/include/symintegration/classic/*.h; do
            file=${file##*/}
            if [[ -e $root/include/$file ]] && ! is_ours "$root/include/$file"; then
                mv "$root/include/$file" "$root/include/$file.before-symintegration"
                echo "kept the existing $file as $file.before-symintegration"
            fi
            printf '// SYMINTEGRATION_FORWARD\n#include "symintegration/classic/%s"\n' "$file" >"$root/include/$file"
        done
    fi
    refresh_linker_cache
    echo "installed libsymintegration $(version) in $root"
}

uninstall_files() {
    local file
    for file in "$root"/include/symintegration/classic/*.h; do
        file=$root/include/${file##*/}
        if is_ours "$file"; then rm "$file"; fi
        if [[ -e $file.before-symintegration ]]; then mv "$file.before-symintegration" "$file"; fi
    done
    rm -rf "$root/include/symintegration" "$root/lib/cmake/symintegration"
    rm -f "$root"/include/{symintegration.h,symintegrationc++.h,symbolicc++.h} \
        "$root"/lib/{"$shared","$soname",libsymintegration.a,pkgconfig/symintegration.pc}
    refresh_linker_cache
    echo "removed libsymintegration from $root"
}

package() {
    build
    local name
    name=libsymintegration-$(version)-$(uname -s)-$(uname -m)
    rm -rf "${target:?}/$name"
    mkdir -p "$target/$name"
    cp -RP build.sh dist docs examples-c examples-cpp README.md LICENSE-* "$target/$name"
    tar -C "$target" -czf "$target/$name.tar.gz" "$name"
    rm -r "${target:?}/$name"
    echo "$target/$name.tar.gz"
}

header() {
    need cbindgen "run: cargo install --locked cbindgen"
    cbindgen --quiet --config capi/cbindgen.toml --output include/symintegration.h "$@" capi/src/lib.rs
}

command=${1:-build}
shift || true
case $command in
build) build ;;
run) run "$@" ;;
test) need_sources && run_tests "$@" ;;
bench) need_sources && run_benches "$@" ;;
install) install_files "$@" ;;
uninstall) uninstall_files ;;
package) package ;;
header) need_sources && header "$@" ;;
help | -h | --help) usage ;;
*) usage >&2 && exit 2 ;;
esac

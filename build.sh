#!/usr/bin/env bash
# Builds, tests and installs libsymintegration. See `./build.sh help`.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

usage() {
    cat <<'END'
usage: ./build.sh [COMMAND]

  build                     build dist/ (the default)
  run FORMULA [X [A B]]     integrate with the command symintegrate; `run --help` says what else it does
  test [PATTERN]            run all Rust, C and C++ tests; or only the C and C++ tests whose path matches
  bench [NAME..]            run the benchmarks in benches/
  install                   install under $DESTDIR$PREFIX (default /usr)
      --classic-headers     also put vector.h, matrix.h and their kin directly in include/
  uninstall                 remove what install put there
  package                   make an archive in target/ that installs without cargo
  deb                       make Debian packages in target/
  header                    regenerate include/symintegration.h (needs cbindgen)

QUICK=1 builds incrementally, with less optimisation and no JIT; QUICK=jit keeps the JIT.
    The tests use that build, unless dist/ holds an optimised one or QUICK is set and empty.
JIT=0 leaves out the JIT. SMALL=1 also optimises for size.
TARGET=TRIPLE builds for another platform, and RUNNER runs its tests: see docs/platforms.md.
PREBUILT=1 takes dist/ as an earlier build left it.
CC and CXX choose the compilers. SANITIZE=1 runs the C and C++ tests under the sanitizers.
END
}

# shellcheck source=packaging/platform.sh
source packaging/platform.sh
target=${CARGO_TARGET_DIR:-target}
root=${DESTDIR:-}${PREFIX:-/usr}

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

need_libraries() {
    [[ $system != wasm ]] || die "for WebAssembly, dist/ is itself a package for npm"
}

need_host() {
    [[ -z ${TARGET:-} ]] || die "$command works only without TARGET"
}

# Sets the cargo profile, its folder, and whether there is a JIT.
choose_build() {
    profile=release jit=${JIT:-1}
    if [[ -n ${SMALL:-} ]]; then profile=small jit=0; fi
    if [[ -n ${QUICK:-} ]]; then profile=dev; fi
    if [[ ${QUICK:-jit} != jit || $system == wasm ]]; then jit=0; fi
    built=$target/${TARGET:+$TARGET/}${profile/dev/debug}
    cargo_flags=(--profile "$profile" ${TARGET:+--target "$TARGET"})
    if [[ $jit != 0 ]]; then cargo_flags+=(--all-features); fi
}

# Writes dist/$2 from the template packaging/$1.in.
configure() {
    mkdir -p "dist/$2"
    sed -e "s/@VERSION@/$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)/" -e "s|@LIBRARY@|$library|" \
        -e "s/@SYSTEM_LIBRARIES@/$system_libraries/" -e "s/@PROFILE@/$profile/" -e "s/@JIT@/$jit/" \
        "packaging/$1.in" >"dist/$2/$1"
}

# Budgets unwind, and the standard library that rustup has for WebAssembly cannot.
# The folder is its own, as RUSTC_BOOTSTRAP would make the other builds stale.
build_module() {
    [[ -d $(rustc --print sysroot)/lib/rustlib/src ]] || die "Rust's sources are missing: run: rustup component add rust-src"
    RUSTC_BOOTSTRAP=1 RUSTFLAGS="${RUSTFLAGS:-} -Cpanic=unwind -Ctarget-feature=+exception-handling" \
        cargo build -Zbuild-std=std,panic_unwind --target-dir "$target/wasm" --package symintegration-capi "${cargo_flags[@]}"
    rm -rf dist
    mkdir -p dist
    cp -p "$target/wasm/${built#"$target"/}/symintegration_capi.wasm" "dist/$library"
    cp -p js/* include/symintegration.h dist/
    configure package.json .
}

# Cargo's own import library names the DLL as cargo does.
make_import_library() {
    need "$DLLTOOL" "install MinGW's binutils, or set DLLTOOL"
    printf '%s\n' "LIBRARY ${library##*/}" EXPORTS >dist/lib/symintegration.def
    grep -v '^ *//' include/symintegration.h | grep -oE '\bsi_[a-z0-9_]+\(' | tr -d '(' >>dist/lib/symintegration.def
    $DLLTOOL -d dist/lib/symintegration.def -l "dist/$linked"
}

build_libraries() {
    need "$linker" "install a C compiler, such as gcc; Rust links with it"
    if [[ -n ${TARGET:-} && ! -d $(rustc --print target-libdir --target "$TARGET") ]]; then
        die "Rust lacks that target: run: rustup target add $TARGET"
    fi
    cargo build --package symintegration-capi "${cargo_flags[@]}"
    rm -rf dist
    mkdir -p dist/lib "dist/${library%/*}"
    cp -Rp include dist/
    cp -p "$built/$cargo_library" "dist/$library"
    cp -p "$built/libsymintegration_capi.a" dist/lib/libsymintegration.a
    if [[ $system == windows ]]; then make_import_library; else ln -s "${library##*/}" "dist/$linked"; fi
    configure symintegration.pc lib/pkgconfig
    configure symintegration-config.cmake lib/cmake/symintegration
    configure symintegration-config-version.cmake lib/cmake/symintegration
    cp -p packaging/symintegration-targets.cmake dist/lib/cmake/symintegration
    command/build.sh "$target"
}

build() {
    choose_build
    # A package holds dist/ and no sources.
    if [[ -n ${PREBUILT:-} || ! -f Cargo.toml ]]; then
        [[ -f dist/$library ]] || die "dist/ holds no library"
        return
    fi
    need cargo "install Rust from https://rustup.rs"
    if [[ $system == wasm ]]; then build_module; else build_libraries; fi
}

# `sudo ./build.sh install` rarely has cargo on its path; it then takes what an earlier build left.
build_unless_prebuilt() {
    if command -v cargo >/dev/null || [[ ! -f dist/$library ]]; then build; fi
    if [[ -z ${QUICK:-} && $(dist_variable profile) == dev ]]; then
        echo "build.sh: dist/ holds a quick build, which is slow; ./build.sh makes the optimised one" >&2
    fi
}

run() {
    [[ $# -gt 0 ]] || die "run needs a formula, such as 'x^2*sin(x)'"
    build
    [[ -x dist/bin/symintegrate ]] || die "run needs a C++ compiler: install one, such as g++, or set CXX"
    # An integral that comes back unevaluated is no failure here.
    dist/bin/symintegrate "$@" || { local status=$? && [[ $status == 3 ]] || exit "$status"; }
}

# The Rust tests need the quick build anyway. Sharing it halves the time, but must not replace an optimised dist/.
run_tests() {
    [[ $system == wasm ]] || need_compilers
    if [[ -z ${SMALL:-} && ! (-f dist/$library && $(dist_variable profile) == release) ]]; then QUICK=${QUICK-jit}; fi
    build
    if [[ $# -eq 0 && -z ${TARGET:-} ]]; then
        if [[ $jit == 0 ]]; then cargo test --workspace; else cargo test --workspace --all-features; fi
    fi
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
    echo "installed libsymintegration $(dist_version) in $root"
}

uninstall_files() {
    local file
    for file in "$root"/include/symintegration/classic/*.h; do
        file=$root/include/${file##*/}
        if is_ours "$file"; then rm "$file"; fi
        if [[ -e $file.before-symintegration ]]; then mv "$file.before-symintegration" "$file"; fi
    done
    rm -rf "$root/include/symintegration" "$root/lib/cmake/symintegration"
    rm -f "$root"/include/{symintegration.h,symintegrationc++.h,symbolicc++.h} "$root"/{"$library","$linked"} \
        "$root"/lib/{libsymintegration.a,symintegration.def,pkgconfig/symintegration.pc} "$root"/bin/symintegrate{,.exe}
    refresh_linker_cache
    echo "removed libsymintegration from $root"
}

package() {
    build
    local name
    name=libsymintegration-$(dist_version)-${TARGET:-$(uname -s)-$(uname -m)}
    rm -rf "${target:?}/$name"
    mkdir -p "$target/$name/packaging"
    cp packaging/platform.sh "$target/$name/packaging"
    cp -RP build.sh dist docs examples-c examples-cpp README.md LICENSE-* "$target/$name"
    tar -C "$target" -czf "$target/$name.tar.gz" "$name"
    rm -r "${target:?}/$name"
    echo "$target/$name.tar.gz"
}

deb() {
    need dpkg-shlibdeps "install dpkg-dev"
    build
    packaging/deb.sh "$target"
}

header() {
    need cbindgen "run: cargo install --locked cbindgen"
    cbindgen --quiet --config capi/cbindgen.toml --output include/symintegration.h "$@" capi/src/lib.rs
}

command=${1:-build}
shift || true
case $command in
build) build ;;
run) need_host && run "$@" ;;
test) need_sources && run_tests "$@" ;;
bench) need_sources && need_host && run_benches "$@" ;;
install) need_libraries && install_files "$@" ;;
uninstall) need_libraries && uninstall_files ;;
package) need_libraries && package ;;
deb) need_sources && need_libraries && deb ;;
header) need_sources && header "$@" ;;
help | -h | --help) usage ;;
*) usage >&2 && exit 2 ;;
esac

#!/usr/bin/env bash
# usage: packaging/deb.sh FOLDER, from the root of a built project. `./build.sh deb` calls it.
# Makes Debian packages of dist/ in the folder, and prints their paths.
set -euo pipefail
umask 022
# shellcheck source=packaging/platform.sh
source packaging/platform.sh
[[ $system == elf ]] || { echo "deb.sh: Debian packages are for Linux" >&2 && exit 1; }
folder=$1 version=$(dist_version)-1
architecture=$(CC=$CC dpkg-architecture -t "$($CC -dumpmachine)" -q DEB_HOST_ARCH)
maintainer=${DEB_MAINTAINER:-$(git log -1 --format='%an <%ae>' 2>/dev/null)} ||
    { echo "deb.sh: outside a git clone, set DEB_MAINTAINER to 'Name <address>'" >&2 && exit 1; }
date=$(date -R -u -d "@${SOURCE_DATE_EPOCH:-$(date +%s)}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

copyright() {
    cat LICENSE-MIT
    cat <<'END'

At your option, libsymintegration may instead be used under the Apache
License 2.0: see /usr/share/common-licenses/Apache-2.0.

It includes Rust's standard library (MIT OR Apache-2.0) and these crates:

END
    local features=()
    [[ $(dist_variable jit) == 0 ]] || features=(--all-features)
    cargo tree --quiet --locked --package symintegration-capi "${features[@]}" --edges normal,no-proc-macro \
        --prefix none --format '{p}: {l}' | grep -vE '^symintegration|\(\*\)' | sort -u
}

# usage: stage PACKAGE PATH..   Copies from dist/ to /usr.
stage() {
    mkdir -p "$work/$1"/{DEBIAN,"usr/share/doc/$1"}
    (cd dist && cp -RP --parents "${@:2}" "$work/$1/usr")
    copyright >"$work/$1/usr/share/doc/$1/copyright"
    printf 'libsymintegration (%s) unstable; urgency=medium\n\n  * Package of the upstream sources.\n\n -- %s  %s\n' \
        "$version" "$maintainer" "$date" | gzip -9n >"$work/$1/usr/share/doc/$1/changelog.Debian.gz"
}

# usage: needed_by BINARY [OPTION..]   The packages that it needs. dpkg-shlibdeps reads debian/control.
needed_by() {
    mkdir -p "$work/debian" && touch "$work/debian/control"
    (cd "$work" && dpkg-shlibdeps -O "${@:2}" "$1") | sed 's/^shlibs:Depends=//'
}

# usage: seal PACKAGE SECTION DEPENDENCIES SUMMARY LAST_LINE
seal() {
    local tree=$work/$1 file=$folder/$1_${version}_$architecture.deb
    cat >"$tree/DEBIAN/control" <<END
Package: $1
Source: libsymintegration
Version: $version
Architecture: $architecture
Maintainer: $maintainer
Installed-Size: $(du -sk --apparent-size "$tree/usr" | cut -f 1)
Depends: $3
Section: $2
Priority: optional
Description: embeddable symbolic integrator - $4
 libsymintegration finds antiderivatives, definite integrals, limits,
 transforms and solutions of differential equations, and checks its answers.
 .
 $5
END
    (cd "$tree" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)
    chmod -R u=rwX,go=rX "$tree"
    mkdir -p "$folder"
    dpkg-deb --root-owner-group -Zgzip -z6 --build "$tree" "$file" >/dev/null
    echo "$file"
}

runtime=libsymintegration0
stage $runtime "$library"
"${tools}strip" --strip-unneeded --remove-section .comment "$work/$runtime/usr/$library"
chmod -x "$work/$runtime/usr/$library"
echo "libsymintegration 0 $runtime (>= $(dist_version))" >"$work/$runtime/DEBIAN/shlibs"
echo 'activate-noawait ldconfig' >"$work/$runtime/DEBIAN/triggers"
dependencies=$(needed_by "$runtime/usr/$library")
seal $runtime libs "$dependencies" 'shared library' 'This package holds the shared library.'

stage libsymintegration-dev include "$linked" lib/{libsymintegration.a,pkgconfig,cmake}
"${tools}strip" -D --strip-debug --remove-section={.comment,.llvmbc,.llvmcmd} "$work/libsymintegration-dev/usr/lib/libsymintegration.a"
seal libsymintegration-dev libdevel "$runtime (= $version)" 'development files' \
    'This package holds the C and C++ headers and the static library.'

if [[ -f dist/bin/symintegrate ]]; then
    stage symintegrate bin/symintegrate
    "${tools}strip" --remove-section .comment "$work/symintegrate/usr/bin/symintegrate"
    dependencies=$(needed_by symintegrate/usr/bin/symintegrate "-S$runtime" "-x$runtime")
    seal symintegrate math "$runtime (= $version), $dependencies" command 'This package holds the command symintegrate.'
fi

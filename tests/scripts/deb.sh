#!/usr/bin/env bash
# dpkg installs the Debian packages into a folder, where they serve a program, and removes them without a trace.
# LINTIAN=1 also has lintian look for errors, which takes a minute or two.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if ! command -v dpkg-shlibdeps >/dev/null; then
    echo "skipped, because dpkg-dev is missing"
    exit
fi
root=$work/root

# The folder has no C library, and needs no cache for the dynamic linker.
in_root() {
    PATH=$PATH:/usr/sbin:/sbin dpkg --root="$root" --log=/dev/null --force-not-root --force-depends "$@"
}

DEB_MAINTAINER='A Tester <tester@tests.example>' PREBUILT=1 CARGO_TARGET_DIR=$work ./build.sh deb
mkdir -p "$root/var/lib/dpkg"/{info,updates}
touch "$root/var/lib/dpkg/status"
in_root --install "$work"/*.deb
$CC examples-c/antiderivative.c -I"$root/usr/include" -L"$root/usr/lib" -lsymintegration -o "$work/shared"
$CC examples-c/antiderivative.c -I"$root/usr/include" "$root/usr/lib/libsymintegration.a" -lpthread -ldl -lm -o "$work/static"
for program in shared static; do
    LD_LIBRARY_PATH=$root/usr/lib "$work/$program" | diff examples-c/antiderivative.out -
done
diff <(cd dist && find . ! -type d | sort) <(cd "$root/usr" && find . ! -type d ! -path './share/doc/*' | sort)
for package in "$work"/*.deb; do in_root --remove "$(dpkg-deb --field "$package" Package)"; done
[[ ! -e $root/usr ]] || { find "$root/usr" && exit 1; }
if [[ -n ${LINTIAN:-} ]]; then lintian --allow-root --fail-on error "$work"/*.deb; fi

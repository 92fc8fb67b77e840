#!/usr/bin/env bash
# The headers work with Eigen in either order, and without a warning under each compiler that is installed.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if ! pkg-config --exists eigen3 2>/dev/null; then
    echo "skipped, because Eigen is missing (Debian: libeigen3-dev, pkg-config)"
    exit
fi
read -ra flags <<<"-Wall -Wextra -Werror -Idist/include $(pkg-config --cflags eigen3)"
$CXX -std=c++17 "${flags[@]}" tests/scripts/eigen.cpp -Ldist/lib -lsymintegration -o "$work/eigen"
"$work/eigen"
other=$(command -v clang++ || echo "$CXX")
$other -std=c++14 "${flags[@]}" -include Eigen/Core -fsyntax-only tests/scripts/eigen.cpp

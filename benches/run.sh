#!/usr/bin/env bash
# Builds the benchmarks against dist/ and runs them. `./build.sh bench [NAME..]` calls it.
# What follows `--` goes to the programs.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

names=()
while [[ $# -gt 0 && $1 != -- ]]; do names+=("$1") && shift; done
shift || true
[[ ${#names[@]} -gt 0 ]] || names=(algebra compiled graphs threads scaling deadlines functions)
awk -f tests/scripts/list_functions.awk dist/include/symintegration.h >"$scratch/functions.inc"
for name in "${names[@]}"; do
    peer=()
    if [[ $name == algebra ]]; then
        if ! pkg-config --exists ginac 2>/dev/null; then
            echo "algebra: skipped, because its peer GiNaC is missing (Debian: libginac-dev, pkg-config)"
            continue
        fi
        read -ra peer <<<"$(pkg-config --cflags --libs ginac)"
    elif [[ $name == graphs ]]; then
        if casadi=$(python3 -c 'import importlib.util as u; print(*u.find_spec("casadi").submodule_search_locations)' 2>/dev/null); then
            peer=(-DWITH_CASADI -isystem "$casadi/include" "-L$casadi" "-Wl,-rpath,$casadi" -lcasadi)
        else
            echo "graphs: without its peer CasADi, which is missing (pip install casadi)"
        fi
    fi
    ${CXX:-c++} -std=c++17 -O2 -Wall -Wextra "benches/$name.cpp" -Idist/include -I"$scratch" -Ldist/lib -Wl,-rpath,"$PWD/dist/lib" \
        -lsymintegration "${peer[@]}" -pthread -o "$scratch/$name"
    "$scratch/$name" "$@"
    echo
done

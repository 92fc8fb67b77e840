#!/usr/bin/env bash
# A CMake project takes both libraries by find_package, which honours ranges of versions, and from the sources.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if ! command -v cmake >/dev/null; then
    echo "skipped, because CMake is missing"
    exit
fi
unset LD_LIBRARY_PATH DYLD_LIBRARY_PATH
: "${system:?run this through tests/run.sh}" "${profile:?}" "${has_jit:?}" "${exe?}"
settings=()
if [[ -n ${TARGET:-} ]]; then
    if [[ $system == windows ]]; then settings=(-DCMAKE_SYSTEM_NAME=Windows); else settings=(-DCMAKE_SYSTEM_NAME=Linux); fi
fi

# usage: takes NAME LINES SETTING..
takes() {
    local project=$work/$1 program
    mkdir "$project"
    cat >"$project/CMakeLists.txt" <<END
cmake_minimum_required(VERSION 3.14)
project(user C)
$2
foreach(library symintegration static)
  add_executable(with_\${library} "$PWD/examples-c/antiderivative.c")
  target_link_libraries(with_\${library} PRIVATE symintegration::\${library})
endforeach()
END
    cmake -S "$project" -B "$project/build" "${settings[@]}" "${@:3}"
    cmake --build "$project/build"
    for program in with_symintegration with_static; do
        WINEPATH="$project/build/sources;${WINEPATH:-}" $RUNNER "$project/build/$program$exe" | as_text |
            diff examples-c/antiderivative.out -
    done
}

takes installed 'find_package(symintegration 0.1...<1 REQUIRED)' -DCMAKE_PREFIX_PATH="$PWD/dist"

mkdir "$work/ranges"
cat >"$work/ranges/CMakeLists.txt" <<'END'
cmake_minimum_required(VERSION 3.19)
project(ranges NONE)
find_package(symintegration REQUIRED)
set(this ${symintegration_VERSION})
foreach(request 0.0.1 ${this} "${this};EXACT" 0...${this} ${this}...<999)
  find_package(symintegration ${request} REQUIRED)
endforeach()
foreach(request 999 "0.0.1;EXACT" 0...0.0.9 0...<${this} 998...999)
  find_package(symintegration ${request} QUIET)
  if(symintegration_FOUND)
    message(FATAL_ERROR "${this} is taken for ${request}")
  endif()
endforeach()
END
cmake -S "$work/ranges" -B "$work/ranges/build" -DCMAKE_PREFIX_PATH="$PWD/dist"

# With the settings of dist/, cargo has nothing to build anew.
from_sources=(-DSYMINTEGRATION_PROFILE="$profile" -DSYMINTEGRATION_JIT="$has_jit" -DSYMINTEGRATION_TARGET="${TARGET:-}"
    -DSYMINTEGRATION_CARGO_DIR="$(cd "${CARGO_TARGET_DIR:-target}" && pwd)")
takes added "add_subdirectory(\"$PWD\" sources)" "${from_sources[@]}"
takes fetched "include(FetchContent)
FetchContent_Declare(symintegration SOURCE_DIR \"$PWD\" BINARY_DIR \"\${CMAKE_BINARY_DIR}/sources\")
FetchContent_MakeAvailable(symintegration)" "${from_sources[@]}"

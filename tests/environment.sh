# shellcheck shell=bash
# Lets programs that are built against dist/ find it, here or under RUNNER. Source it from the root of the project.
# shellcheck source=packaging/platform.sh
source packaging/platform.sh
has_jit=$(dist_variable jit) profile=$(dist_variable profile) exe=
export has_jit profile exe LD_LIBRARY_PATH=$PWD/dist/lib DYLD_LIBRARY_PATH=$PWD/dist/lib

if [[ $system == windows ]]; then
    exe=.exe PATH=$PWD/dist/bin:$PATH
    export WINEDEBUG=${WINEDEBUG:--all} WINEPATH=$PWD/dist/bin
    for runtime in libstdc++-6.dll libwinpthread-1.dll; do
        WINEPATH+=";$(dirname "$($CXX -print-file-name=$runtime)")"
    done
fi

# Filters what a program has printed, so that its lines end as they do here.
as_text() {
    if [[ $system == windows ]]; then tr -d '\r'; else cat; fi
}
export -f as_text

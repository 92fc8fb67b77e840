#!/usr/bin/env bash
# The library can be reloaded without end, and a plug-in that uses the C++ headers is gone after dlclose.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if ! getconf GNU_LIBC_VERSION >/dev/null 2>&1; then
    echo "skipped, because only the GNU C library is known to unload"
    exit
fi
flags=(-Wall -Wextra -Werror -Idist/include -Idist/include/symintegration/classic)

$CC "${flags[@]}" tests/scripts/reload.c -pthread -ldl -o "$work/reload"
"$work/reload" "$PWD/dist/lib/libsymintegration.so"

# The host has loaded the C++ runtime, which otherwise would bind to the plug-in's templates and keep it.
$CXX "${flags[@]}" -x c++ - -ldl -o "$work/host" <<'END'
#include <dlfcn.h>
#include <iostream>
int main(int, char **path) {
    void *plugin = dlopen(path[1], RTLD_NOW | RTLD_LOCAL);
    std::cout << (plugin && reinterpret_cast<int (*)()>(dlsym(plugin, "run"))()) << (plugin && dlclose(plugin) == 0)
              << !dlopen(path[1], RTLD_NOW | RTLD_NOLOAD);
}
END
for exceptions in -fexceptions -fno-exceptions; do
    $CXX -std=c++17 "${flags[@]}" "$exceptions" -shared -fPIC tests/scripts/reload_plugin.cpp -Ldist/lib -lsymintegration -o "$work/plugin.so"
    if nm -DC "$work/plugin.so" | grep ' u '; then exit 1; fi
    [[ $("$work/host" "$work/plugin.so") == 111 ]]
done
# A static variable that the plug-in does not reach must be declared as linkage.hpp says, too.
if grep -rnE 'thread_local|^ {4,}static [^(]*[=;]|std::to_string\(|make_shared' dist/include/symintegration |
    grep -vE 'SYMINTEGRATION_(PER_LIBRARY|ONE_DEFINITION)|static const(expr)? bool|int (auto_expand|subst_count);|Status \*innermost;|\*value =|style current'; then
    exit 1
fi

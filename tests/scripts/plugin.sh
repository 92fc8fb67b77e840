#!/usr/bin/env bash
# The library survives dlopen and dlclose, as the plug-in example uses them.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

$CC -Wall -Wextra -Werror -shared -fPIC examples-c/plugin/plugin.c -Idist/include -Ldist/lib -lsymintegration -o "$work/plugin.so"
$CC -Wall -Wextra -Werror examples-c/plugin/host.c -pthread -ldl -o "$work/host"
once=$'x*exp(x): 7.389056\n1/0: division by zero'
"$work/host" "$work/plugin.so" | diff - <(printf '%s\n' "$once" "$once")

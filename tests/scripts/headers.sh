#!/usr/bin/env bash
# Each header compiles alone without a warning, after the macros of common hosts, and all of them together as C++11 and
# C++20, before and after <bits/stdc++.h>. Two translation units link.
# THOROUGH=1 adds C++14, C++17 and Clang, where it is installed. EXHAUSTIVE=1 also takes each header alone through all.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
flags=(-Wall -Wextra -Wpedantic -Werror -Idist/include)
standards=(11 20)
compilers=("$CXX")
if [[ -n ${THOROUGH:-}${EXHAUSTIVE:-} ]]; then
    standards+=(14 17)
    if [[ $CXX != *clang* ]] && command -v clang++ >/dev/null; then compilers+=(clang++); fi
fi

check() {
    local compiler=$1 standard=$2
    shift 2
    $compiler "-std=c++$standard" "${flags[@]}" -fsyntax-only -x c++ "$@"
}

headers=(dist/include/*.h dist/include/symintegration/{,detail/}*.hpp dist/include/symintegration/classic/*.h)
# eigen.sh has the one header that needs another library.
for k in "${!headers[@]}"; do [[ ${headers[k]} != */eigen.hpp ]] || unset 'headers[k]'; done
printf '#include "%s"\n' "${headers[@]#dist/include/}" >"$work/all.h"
everything=$'#if __has_include(<bits/stdc++.h>)\n#include <bits/stdc++.h>\n#endif'
# Those of Unreal Engine, X11 and windows.h.
macros=$(printf '#define %s\n' {check,verify,ensure}'(c) {}' {min,max}'(a, b) a' 'Status int' 'Bool int' near far IN OUT \
    {ERROR,None,Complex,Success,Always,True,False,Above,Below,Convex,Unsorted,PI}' 0' 'small char' 'interface struct')

for header in "${headers[@]#dist/include/}"; do
    for compiler in "${compilers[@]}"; do
        for standard in "${standards[@]}"; do
            check "$compiler" "$standard" - <<<"$macros"$'\n'"#include \"$header\""
            [[ -n ${EXHAUSTIVE:-} ]] || break 2
        done
    done
done
for compiler in "${compilers[@]}"; do
    for standard in "${standards[@]}"; do
        check "$compiler" "$standard" - <<<"$everything"$'\n'"#include \"$work/all.h\""
        check "$compiler" "$standard" - <<<"#include \"$work/all.h\""$'\n'"$everything"
    done
    # Overloads and templates show their faults only in use.
    for standard in 11 20; do
        check "$compiler" "$standard" -Idist/include/symintegration/classic tests/cpp/classic_{overloads,templates}.cpp \
            tests/cpp/piecewise{,_names}.cpp
    done
    check "$compiler" 11 tests/cpp/{host_names,reports}.cpp
    check "$compiler" 11 -fno-exceptions -fno-rtti "$work/all.h"
done
check "$CXX" 11 -DSYMINTEGRATION_FEWER_NAMES - <<'END'
#include "symintegration/classic/array.h"
#include "symintegrationc++.h"
struct Polynomial {};
typedef char cvec;
cvec divisiond, dimensions;
Polynomial own[sizeof divisiond + sizeof dimensions];
END
check "$CXX" 11 -DSYMINTEGRATION_FEWER_NAMES - <<'END'
template <class T> class Polynomial;
#include "symintegration/classic/polynomial.h"
Polynomial<double> square = Int(Polynomial<double>("x"), "x");
END
$CC -std=c99 "${flags[@]}" -fsyntax-only -x c - <<<$'#include <signal.h>\n#include "symintegration.h"'

cat >"$work/first.cpp" <<'END'
#include "all.h"
Symbolic circle();
const Symbolic early = circle();
int main() { return early == 2 * SymbolicConstant::pi && Symbolic::auto_expand ? 0 : 1; }
END
cat >"$work/second.cpp" <<'END'
#include "all.h"
Symbolic circle() { return Verylong::two * SymbolicConstant::pi; }
END
$CXX -std=c++11 "${flags[@]}" "$work"/{first,second}.cpp -Ldist/lib -lsymintegration -o "$work/both"
"$work/both"

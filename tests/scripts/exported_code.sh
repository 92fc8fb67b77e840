#!/usr/bin/env bash
# Exported C compiles on its own and gives the values of the compiled formula. Exported GLSL is validated where
# glslangValidator is installed.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cat >"$work/export.cpp" <<'END'
#include <fstream>
#include "symintegration/all.hpp"
using namespace symintegration;
int main(int, char **argv) {
    const std::vector<Symbolic> in = {"x", "if", "a b*/"};
    const Symbolic f = parse("sin(x)^3/if - 2^x*abs(`a b*/`) + atan2(x,-if) + sign(x)*sec(x) + cases(x,positive(if),-3)");
    const double point[] = {0.4, 1.5, -2.5};
    double values[2];
    compile({f, f * f}, in)(point, values);
    std::ofstream c(argv[1]), glsl(argv[2]);
    c.precision(17);
    c << to_c(f, in, "one") << to_c({f, f * f}, in, "two") << "int main(void) { double r[2]; two(0.4, 1.5, -2.5, r);"
      << "return fabs(one(0.4, 1.5, -2.5) - (" << values[0] << ")) + fabs(r[1] - (" << values[1] << ")) < 1e-12 ? 0 : 1; }\n";
    glsl << "#version 300 es\nprecision highp float;\n" << to_glsl(f, in, "one") << to_glsl({f, f * f}, in, "two")
         << "void main() {}\n";
}
END
$CXX -Idist/include "$work/export.cpp" -Ldist/lib -lsymintegration -o "$work/export"
"$work/export" "$work/formula.c" "$work/formula.frag"
$CC -std=c99 -Wall -Wextra -Wpedantic -Werror "$work/formula.c" -lm -o "$work/formula"
"$work/formula"
if command -v glslangValidator >/dev/null; then glslangValidator "$work/formula.frag"; fi

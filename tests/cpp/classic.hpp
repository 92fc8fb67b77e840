// The symbols of the tests of the classic interface. They are built before main, as programs build theirs.
#ifndef SYMINTEGRATION_TESTS_CLASSIC_HPP
#define SYMINTEGRATION_TESTS_CLASSIC_HPP

#include "check.hpp"

typedef Symbolic S;
const S a("a"), b("b"), c("c"), k("k"), n("n"), r("r"), t("t"), u("u"), x("x"), y("y"), z("z"), C("C");
const S A = ~S("A"), B = ~S("B");
const S I = SymbolicConstant::i, E = SymbolicConstant::e, PI = SymbolicConstant::pi;

// The distance between two values, complex ones too, at a point where all the symbols are numbers.
inline double distance_at(double point, const S &f, const S &g) {
    return double(abs((f - g)[(x == point, y == 0.7, t == 0.4, a == 1.3, b == 0.6, c == -0.8, k == 2.1, C == 0.9)]));
}

// SAME(f, g): equal in value.
#define SAME(f, g) CHECK(distance_at(0.3, f, g) < 1e-9 && distance_at(1.2, f, g) < 1e-9)

#endif

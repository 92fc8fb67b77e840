// The piecewise functions and the conditions through the C++ API. The engine's own tests cover their calculus.
#include "check.hpp"

using namespace symintegration;

int main() {
    const Symbolic x("x"), y("y");
    CHECK(min(x, 1) == parse("min(x,1)") && max(0.5, x) == parse("max(0.5,x)") && symintegration::max(x, y) == parse("max(x,y)"));
    CHECK(clamp(x, 0, y) == parse("clamp(x,0,y)") && step(1, x) == parse("step(1,x)"));
    CHECK(smoothstep(0, 2, x) == parse("smoothstep(0,2,x)") && heaviside(x - 1) == parse("heaviside(x-1)"));
    CHECK(df(heaviside(x), x) == dirac(x) && df(dirac(x), x, 2) == dirac(x, 2) && dirac(x, 2) == parse("dirac(x,2)"));
    CHECK(ceil(x) == parse("ceil(x)") && frac(x) == parse("frac(x)") && mod(x, 3) == parse("mod(x,3)"));
    CHECK(re(x)[x == parse("2+3*i")] == 2 && im(x)[x == parse("2+3*i")] == 3 && symintegration::mod(-7, 3) == 2);
    NEAR(4.0, integrate(max(0, sin(x)), x, 0, 10));
    FAILS(InvalidArgument, dirac(x, -1));

    // Below, on and above the border.
    const auto truths = [&](const Symbolic &condition) {
        const Symbolic f = cases(1, condition, 0);
        return printed(f[x == 1]) + printed(f[x == 2]) + printed(f[x == 3]);
    };
    CHECK(truths(less_than(x, 2)) == "100" && truths(at_most(x, 2)) == "110" && truths(unequal(x, 2)) == "101");
    CHECK(truths(greater_than(x, 2)) == "001" && truths(at_least(x, 2)) == "011");
    CHECK(truths(list_of({less_than(1, x), less_than(x, 3)})) == "010");
    NEAR(1.0, integrate(cases(x, less_than(x, 1), 2 - x, at_most(x, 2), 0), x, 0, 5));
    FAILS(InvalidArgument, cases(1, less_than(x, 1), 2, less_than(x, 2)));
    return report();
}

// The Bessel functions and their kin through the C++ API. They leave their names to the program.
#include "check.hpp"

const double besselk = 2;
const Symbolic airybi("airybi");
static int binomial(int, int) { return 7; }

int main() {
    const Symbolic x("x"), two = 2;
    using symintegration::parse;
    CHECK(besselj(0, x) == parse("besselj(0,x)") && bessely(x, 1) == parse("bessely(x,1)") && besseli(1, x) == parse("besseli(1,x)"));
    CHECK(df(airyai(x), x) == airyaiprime(x) && df(symintegration::airybi(x), x) == airybiprime(x) && printed(airybi) == "airybi");
    CHECK(hyperu(1, 3, x) == parse("hyperu(1,3,x)") && beta(x, 0.5) == parse("beta(x,0.5)") && erfinv(x) == parse("erfinv(x)"));
    CHECK(lambertw(x, 0) == lambertw(x) && lambertw(x, -1) == parse("lambertw(x,-1)"));
    CHECK(binomial(5, 2) == 7 && binomial(two, 1) == 7 && symintegration::binomial(5, 2) == 10);
    NEAR(0.11389387274953344, symintegration::besselk(0, besselk));
    NEAR(0.2, integrate(exp(-3 * x) * besselj(0, 4 * x), x, 0, INFINITY));

    using symintegration::to_latex;
    CHECK(to_latex(besselj(2, x)) == "J_{2}\\left(x\\right)" && to_latex(parse("binomial(n,k)")) == "\\binom{n}{k}");
    CHECK(to_latex(lambertw(x, -1)) == "\\operatorname{W}_{-1}\\left(x\\right)");
    return report();
}

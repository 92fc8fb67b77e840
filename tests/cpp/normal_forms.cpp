#include "check.hpp"

using namespace symintegration;

int main() {
    Symbolic x("x");
    CHECK(factor(x * x - 1) == parse("(x-1)*(x+1)"));
    CHECK(square_free(x * x + 2 * x + 1) == parse("(x+1)^2"));
    CHECK(together(parse("1/x+1/(x+1)")) == parse("(2*x+1)/(x*(x+1))"));
    CHECK(cancel(parse("(x^2-1)/(x-1)")) == x + 1);
    CHECK(apart(parse("2/(x^2-1)"), x) == parse("1/(x-1)-1/(x+1)"));
    CHECK(printed(collect(parse("a*x+b*x"), x)) == printed(parse("(a+b)*x")));
    PRINTS("1", simplify(parse("sin(x)^2+cos(x)^2")));
    CHECK(zero_test(parse("sin(2*x)-2*sin(x)*cos(x)")) == ZeroTest::zero);
    CHECK(zero_test(parse("sqrt(x^2)-x")) == ZeroTest::non_zero);
    FAILS(InvalidArgument, apart(x, 2));
    return report();
}

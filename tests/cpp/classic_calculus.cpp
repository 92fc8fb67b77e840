// Derivatives and integrals of the classic interface, also those that the original gets wrong.
#include "classic.hpp"

void derivatives() {
    PRINTS("2*x*cos(x^(2))", df(sin(x * x), x));
    PRINTS("2*x*e^(x^(2))", df(exp(x * x), x));
    PRINTS("tan(x)^(2)+1", df(tan(x), x));
    PRINTS("tan(x)*sec(x)", df(sec(x), x));
    PRINTS("-tanh(x)^(2)+1", df(tanh(x), x));
    PRINTS("-sinh(x)^(-2)", df(coth(x), x));
    PRINTS("(-x^(2)+1)^(-1/2)", df(asin(x), x));
    PRINTS("x^(-2)*(-x^(-2)+1)^(-1/2)", df(asec(x), x));
    PRINTS("x^x*ln(x)+x^x", df(x ^ x, x));
    PRINTS("x^(-1)*ln(2)^(-1)", df(log(2, x), x));
    PRINTS("(x+1)^(-1)", df(ln(x + 1), x));
    NEAR(1 / sqrt(3.0), df(acosh(x), x)[x == 2]);
}

void integrals() {
    PRINTS("-a^(-1)*cos(a*x)", integrate(sin(a * x), x));
    PRINTS("-2*cos(0.5*x)", integrate(sin(0.5 * x), x));
    PRINTS("-ln(cos(x))", integrate(tan(x), x));
    PRINTS("1/3*cosh(3*x)", integrate(sinh(3 * x), x));
    PRINTS("1/2*ln(2*x+5)", integrate(1 / (2 * x + 5), x));
    CHECK(integrate(ln(x), x) == x * ln(x) - x && integrate(atan(x), x) == x * atan(x) - ln(x * x + 1) / 2);
    CHECK(integrate(x * x * exp(x), x) == x * x * exp(x) - 2 * x * exp(x) + 2 * exp(x));
    const S integrands[] = {
    1 / (x * x + x - 2), sin(x) ^ 2, sin(x) ^ 3, sec(x) ^ 2, x * exp(x), x * sin(x), x * ln(x), sin(x) * cos(x),
    exp(x) * sin(x), x / (x + 1), ln(2 * x), acosh(x + 1), asec(x + 1), acsc(x + 1), sqrt(x), 1 / sqrt(x), x ^ 0.5, x ^ a,
    sqrt(4 - x * x), 1 / sqrt(4 - x * x), exp(a), sqrt(a), 1 / (x * x + 1), 1 / (x * x + x + 1),
    1 / (x * x + 2 * x + 1), 1 / (a + 1), sin(x) ^ (-3), cos(x) ^ (-3), (2 * x + 1) ^ (-2), a ^ x, ln(x) ^ 2,
    sinh(x) ^ 2, sin(2 * x) ^ 3, cos(2 * x) ^ 3, tan(2 * x) ^ 3, cot(2 * x) ^ 3, sec(2 * x) ^ 3, csc(2 * x) ^ 3,
    1 / (1 + exp(x)), 1 / (1 + cos(x)), 1 / ((x ^ 3) + 1), tan(x) ^ 7, tan(x / 2) ^ 11, cot(x) ^ 7, atan(2 * x + 1),
    acot(2 * x + 1), asinh(2 * x + 1), csch(x), log(2, x), 2 * x * exp(3 * x * x), sin(2 * x) * sin(-2 * x),
    exp(x * x), sin(x * x), 1 / ln(x)};
    for (const S &f : integrands) {
    const symintegration::Antiderivative F = symintegration::integrate_with(f, x);
    expect(F.outcome == symintegration::Outcome::solved, __LINE__, "unsolved: " + printed(f));
    SAME(df(F.value, x), f);
    }
    for (const S &f : {sec(x), 1 / cos(x), sec(x) ^ 3, csc(x), 1 / sin(x), csc(x) ^ 5}) {
    CHECK(isfinite(double(integrate(f, x)[x == 0.5])));
    }
    for (const S &f : {x ^ x, exp(sin(x)), sin(sin(x))}) PRINTS("int(" + printed(f) + ",x)", integrate(f, x));
    NEAR(sin(1.0) - cos(1.0), integrate(x * sin(x), x, 0, 1));
    PRINTS("Inf", integrate(1 / (x * x), x, -1, 1));
}

void later_additions() {
    PRINTS("3.71828", evalf(exp(x) + x, x, 1));
    PRINTS("sin(1)+pi+1/3", evalf(sin(x) + PI + x / 3, x, 1));
    PRINTS("sec(x)", simplify(1 / cos(x), x));
    PRINTS("-1/2*cos(2*x)+1/2", simplify(sin(x) ^ 2, x));
    PRINTS("1/2*sin(2*x)", simplify(sin(x) * cos(x), x));
    SAME(simplify(tan(x), x), sin(x) * sec(x));
    PRINTS("e^x", simplify(sinh(x) + cosh(x), x));
    PRINTS("cos(x-y)", simplify(cos(x) * cos(y) + sin(x) * sin(y), x, y));
    PRINTS("1/6*x^(3)+1/2*x^(2)+x+1", taylorseries(exp(x), x, 0, 4));
    PRINTS("-4*x+4", taylorseries(1 / x, x, 0.5, 2));
    SAME(df(fractionintegrate(2 * x + 1, x * x - 1, x), x), (2 * x + 1) / (x * x - 1));
    CHECK(fractionintegrate(x + 3, x * x + 3 * x + 2, x) == 2 * ln(x + 1) - ln(x + 2));
    CHECK(fractionintegrate(x, x + 1, x) == x - ln(x + 1));
    PRINTS("1/2*ln(3)", solvenonlinear(exp(2 * x) - 3, x));
    FAILS(Unsolved, solvenonlinear(exp(x), x));
    PRINTS("erf(x)", erf(x));
    PRINTS("0.166667*x^(2)+0.5*x+1", hypergeometric_1F1(1, 2, x, 2));
    NEAR(exp(1.0) - 1, hypergeometric_1F1(1, 2, 1.0, 20));
    PRINTS("[ 120, 10, 0, x*y^(-1), gamma(n+1) ]\n",
           (factorials(5), combinationss(5, 2), combinationss(2, 5), divisions(x, y), factorialsym(n)));
}

int main() {
    later_additions();
    derivatives();
    integrals();
    return report();
}

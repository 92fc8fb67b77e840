// Definite integrals, limits and series through the C++ header.
#include "check.hpp"

using namespace symintegration;
using SymbolicConstant::pi;

int main() {
    const Symbolic x("x"), y("y"), l("l"), k("k"), m("m"), a("a");

    PRINTS("Inf", integrate(1 / (x * x), x, -1, 1));
    FAILS(Divergent, integrate(1 / x, x, -1, 1));
    CHECK(attempt([&] { integrate(tan(x), x, 0, 2); }).message() == string("the integral diverges at x = pi/2"));
    PRINTS("ln(2)", principal_value(1 / x, x, -1, 2));
    PRINTS("1/8", integrate(integrate(x * y, y, 0, x), x, 0, 1));
    PRINTS("1/3", integrate(integrate(parse("abs(x-y)"), y, 0, 1), x, 0, 1));

    const Symbolic F = integrate(x * l * exp(-l * x), x);
    PRINTS("0", F[x == INFINITY, l == 1]);
    PRINTS("1", (x / (x + 1))[x == Symbolic("Inf")]);
    const Symbolic mean = integrate(x * l * exp(-l * x), x, 0, INFINITY);
    PRINTS("1/2", mean[l == 2]);
    PRINTS("0", mean[l == 0]);
    PRINTS("-Inf", mean[l == -1]);
    const Symbolic overlap = integrate(sin(k * x) * sin(m * x), x, 0, pi);
    PRINTS("1/2*pi", overlap[k == 2, m == 2]);
    PRINTS("0", overlap[k == 2, m == 3]);

    NEAR(0.7834305107121344, integrate(x ^ x, x, 0, 1));
    const Quadrature gauss = nintegrate(exp(-x * x), x, -INFINITY, INFINITY);
    CHECK(std::abs(gauss.value - std::sqrt(std::acos(-1.0))) < 1e-13 && gauss.error < 1e-10 && gauss.imaginary == 0);
    const BoundedQuadrature arch = nintegrate_bounded(sin(x), x, 0, 1);
    CHECK(arch.is_bound && std::abs(arch.value - (1 - std::cos(1.0))) <= arch.error && arch.error < 1e-12);
    CHECK(!nintegrate_bounded(exp(-x * x), x, 0, INFINITY).is_bound);
    FAILS(NotDouble, nintegrate(a * x, x, 0, 1));
    CHECK(std::abs(to_complex(parse("asin(2)")) - complex<double>(std::acos(0.0), -std::acosh(2.0))) < 1e-14);

    PRINTS("1", limit(sin(x) / x, x, 0));
    PRINTS("-Inf", limit(1 / x, x, 0, Side::below));
    FAILS(Undefined, limit(1 / x, x, 0));
    PRINTS("-1/6*x^(3)+x", series(sin(x), x, 0, 5));
    CHECK(to_string(integrate_series(csc(a * x) / x, x, 0, 4)) == "7*a^3*x^3/1080 + a*x/6 - 1/(a*x)");
    CHECK(sign_of(exp(positive("p")) - 1) == Sign::positive && sign_of(a) == Sign::unknown);
    return report();
}

// Differential equations through the C++ header, and the classic calls.
#include "check.hpp"

using namespace symintegration;
using SymbolicConstant::pi;

static void new_calls() {
    const Symbolic x("x"), s("s"), l("l"), L("L"), n("n"), y = Symbolic("y")[x], z = Symbolic("z")[x];
    const Equation spring = df(y, x, 2) + y == 0;

    PRINTS("C1*cos(x)+C2*sin(x)", solve_ode(spring, y, x).front().rhs);
    PRINTS("2*sin(x)+cos(x)", solve_ode(spring, y, x, (y[x == 0] == 1, df(y, x)[x == 0] == 2)).front().rhs);
    PRINTS("3*e^x", solve_ode(df(y, x) == y, y, x, y[x == 0] == 3).front().rhs);
    PRINTS("3*e^x", solve_ode(df(y, x) == y, y, x, {y[x == 0] == 3}).front().rhs);
    CHECK(solve_ode(spring, y, x, (y[x == 0] == 1, y[x == pi] == 0)).empty());
    CHECK(solve_ode_with(spring, y, x, (y[x == 0] == 0, y[x == pi] == 0)).multiplicity == Multiplicity::family);
    CHECK(solve_ode_with(df(y, x) == y * y, y, x).singular.front().rhs == 0);
    FAILS(Unsolved, solve_ode(df(y, x) == x + (y ^ 3), y, x));
    CHECK(check_ode(spring, y, x, y == sin(x), y[x == 0] == 0) && !check_ode(spring, y, x, y == exp(x)));

    PRINTS("-sin(x)", solve_ode((df(y, x) == z, df(z, x) == -y), (y, z), x, (y[x == 0] == 1, z[x == 0] == 0)).back().rhs);
    PRINTS("C1*x+C2*e^x", reduce_order((x - 1) * df(y, x, 2) - x * df(y, x) + y == 0, y, x, x).front().rhs);
    PRINTS("1", wronskian((cos(x), sin(x)), x));
    PRINTS("1/3*x^(3)+x", series_solution(df(y, x) == 1 + y * y, y, x, 0, 5, y[x == 0] == 0));
    PRINTS("1/8", greens_function(-df(y, x, 2) == 0, y, x, (y[x == 0] == 0, y[x == 1] == 0), s)[x == Symbolic(1) / 4, s == Symbolic(1) / 2]);

    double arrows[4];
    direction_field(df(y, x) == x + y, y, x, {0, 1, 0, 1, 1, 1}, arrows, 4);
    CHECK(arrows[0] == 0.5 && std::abs(arrows[3] - std::sqrt(0.5)) < 1e-15);
    FAILS(InvalidArgument, direction_field(df(y, x) == x, y, x, {0, 1, 0, 1, 2, 1}, arrows, 4));

    const EigenProblem string(df(y, x, 2) + l * y == 0, y, x, l, (y[x == 0] == 0, y[x == L] == 0));
    CHECK(to_string(string.spectrum(n).modes.front().eigenfunction) == "sqrt(2/L)*sin(pi*n*x/L)");
    CHECK(string.self_adjoint().weight == 1 && string.first_modes(2).back().eigenvalue == 4 * pi * pi / (L * L));
    const EigenProblem rod(df(y, x, 2) + l * y == -1, y, x, l, (y[x == 0] == 0, y[x == 1] + df(y, x)[x == 1] == 0));
    NEAR(24.139342030445557, rod.eigenvalues(3)[1]);
    CHECK(std::abs(double(rod.response(0, 12)[x == 0.5]) - 0.25) < 1e-3);
    const EigenProblem ring(df(y, x, 2) + l * y == 0, y, x, l, (df(y, x)[x == 0] == 0, df(y, x)[x == pi] == 0));
    PRINTS("1/2*cos(2*x)+1/2", ring.expansion(cos(x) ^ 2, 4));
    CHECK(ring.coefficients(x, n).size() == 2);
}

static void classic_calls() {
    const Symbolic x("x"), y("y"), t("t"), r("r"), k("k"), b("b"), C("C");
    PRINTS("C*e^(3*t)-2", dsolve(3 * y + 6, y, t));
    CHECK(dsolve(-3 * y / t + 2 * t, y, t) == 2 * t * t / 5 + C / (t ^ 3));
    CHECK(dsolve(r * y - k, y, t, r) == k / r + C * exp(r * t));
    CHECK(dsolve(y + t, y, t) == C * exp(t) - t - 1);
    CHECK(dsolve(y * y, y, t) == 1 / (C - t));
    PRINTS("8*e^(2*t)-3", ivp(C * exp(2 * t) - 3, t, C, 5));
    CHECK(dsolveseparable(y, x * x, y, x) == y * y / 2 - (x ^ 3) / 3 - C);
    CHECK(dsolveseparable(1, x * y, y, x) == ln(y) - x * x / 2 - C);
    CHECK(dsolveseparable(x + y, x - y, y, x) == y * y / 2 + x * y - x * x / 2 - C);
    PRINTS("10*(9*e^(-2*t)+1)^(-1)", dsolvelogistic(2 * (1 - y / 10) * y, y, 1, t, 2, 10, b));
    PRINTS("-e^(-3*t)", wronskian_resultonly(1, 3, 2, y, t));
}

int main() {
    new_calls();
    classic_calls();
    return report();
}

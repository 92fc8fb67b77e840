// Equations and systems.
#include "classic.hpp"

void low_degrees() {
    PRINTS("[ x == -3/2 ]\n", solve(2 * x + 3, x));
    PRINTS("[ x == -a^(-1)*b ]\n", solve(a * x + b, x));
    PRINTS("[ x == 1/2 ]\n", solve(1 / x == 2, x));
    PRINTS("[ x == -1/2 ]\n", solve(1 / (x + 1) - 2, x));
    PRINTS("[ x == 2,\n  x == 1 ]\n", solve(x * x - 3 * x + 2, x));
    PRINTS("[ x == 1,\n  x == 2 ]\n", solve(-x * x + 3 * x - 2, x));
    PRINTS("[ x == 1,\n  x == 1 ]\n", solve(x * x - 2 * x + 1, x));
    PRINTS("[ x == 2,\n  x == -2 ]\n", solve(x * x - 4, x));
    PRINTS("[ x == 1.41421,\n  x == -1.41421 ]\n", solve(x * x - 2.0, x));
    PRINTS("[ x == 2*i-1,\n  x == -2*i-1 ]\n", solve(x * x + 2 * x + 5, x));
    PRINTS("[ x == a,\n  x == -a ]\n", solve(x * x - a * a, x));
    PRINTS("[ x == 2*a ]\n", solve(0.5 * x - a, x));
    PRINTS("[ x == -1 ]\n", solve(x * x / (x - 1) - 1 / (x - 1), x));
    PRINTS("[ x == x ]\n", solve(S(0), x));
    CHECK(solve(S(1), x).empty() && solve(y, x).empty());
}

void higher_degrees() {
    PRINTS("[ x == 1,\n  x == 1/2*(3)^(1/2)*i-1/2,\n  x == -1/2*(3)^(1/2)*i-1/2 ]\n", solve((x ^ 3) - 1, x));
    PRINTS("[ x == 3,\n  x == 1,\n  x == 1,\n  x == 0,\n  x == -2 ]\n", solve((x - 1) * (x - 1) * (x + 2) * (x - 3) * x, x));
    const S polynomials[] = {a * x * x + b * x + c, (x ^ 3) - 3 * x + 1, (x ^ 3) + x + 1, (x ^ 3) + 2, (x ^ 3) + a * x + b,
    (x ^ 3) + I * x + 1, (x ^ 3) + 0.5 * x * x - 1.25, (x ^ 4) + 1, (x ^ 4) - 10 * x * x + 1,
    (x ^ 4) + x + 1, (x ^ 4) - 4 * x * x + x + 1, (x ^ 4) + a * (x ^ 3) + b, ((x + 1) ^ 5) - 2,
    (x ^ 6) + (x ^ 3) + 2};
    for (const S &p : polynomials) {
    const Equations roots = solve(p, x);
    S product = p.coeff(x, static_cast<int>(roots.size()));
    S::auto_expand = 0;
    for (const Equation &root : roots) product *= x - root.rhs;
    SAME(product, p);
    S::auto_expand = 1;
    }
    CHECK(symintegration::solve_completely((x - 2) * ((x ^ 5) - x - 1), x).size() == 6);
    PRINTS("[ x == 2 ]\n", solve((x - 2) * ((x ^ 5) - x - a), x));
    FAILS(Unsolved, symintegration::solve_completely((x - 2) * ((x ^ 5) - x - a), x));
    CHECK(solve((x ^ 5) - x - a, x).empty());
    FAILS(Unsolved, symintegration::solve_completely((x ^ 5) - x - a, x));
}

void other_unknowns() {
    PRINTS("[ x*y == a^(-1) ]\n", solve(a * x * y - 1, x * y));
    PRINTS("[ sin(x) == 1/2 ]\n", solve(2 * sin(x) - 1, sin(x)));
    PRINTS("[ y[x] == -1/2*df(y[x],x) ]\n", solve(df(y[x], x) + 2 * y[x], y[x]));
    PRINTS("[ df(y[x],x) == -a^(-1)*y[x] ]\n", solve(a * df(y[x], x) + y[x], df(y[x], x)));
    PRINTS("[ e == 1/2 ]\n", solve(2 * S("e") - 1, S("e")));
    PRINTS("[ x == pi,\n  x == 0 ]\n", solve(sin(x), x));
    SAME(symintegration::solve_completely(sin(x), x).front().rhs, symintegration::parse("pi*n"));
    CHECK(symintegration::real_roots(x * sin(x) - 1, x, 0, 7).size() == 3);
    CHECK(solve(exp(x), x).empty() && solve(sqrt(x) + 1, x).empty());
    PRINTS("[ x == ln(2) ]\n", solve(exp(x) - 2, x));
    PRINTS("[ x == a^(-1)*ln(-b^(-1)*c) ]\n", solve(b * exp(a * x) + c, x));
    PRINTS("[ x == ln(2),\n  x == 0 ]\n", solve(exp(2 * x) - 3 * exp(x) + 2, x));
    PRINTS("[ x == 3 ]\n", solve((S(2) ^ x) - 8, x));
    PRINTS("[ t == 13.8629 ]\n", solve(100 * exp(0.05 * t) - 200, t));
    PRINTS("[ x == 2 ]\n", solve(sqrt(x + 2) - x, x));
    PRINTS("[ x == 3 ]\n", solve(ln(x) + ln(x - 1) - ln(S(6)), x));
    PRINTS("[ x == tan(t) ]\n", solve(atan(x) - t, x));
    FAILS(InvalidArgument, solve(x, 2));
}

void systems() {
    PRINTS("[ x == 2,\n  y == 1 ]\n", solve((x + y == 3, x - y == 1), (x, y)));
    PRINTS("[ x == -y+3,\n  y == y ]\n", solve((x + y == 3, 2 * x + 2 * y == 6), (x, y)));
    CHECK(solve((x + y == 1, x + y == 2), (x, y)).empty());
    PRINTS("[ x == 2,\n  y == 1 ]\n[ x == -1,\n  y == -2 ]\n", solve((x * x + y * y == 5, x - y == 1), (x, y)));
    PRINTS("[ x == 0,\n  y == y ]\n[ x == x,\n  y == 0 ]\n", solve(x * y == 0, (x, y)));
    const Equations systems[] = {(a * x + b * y == 1, c * x + k * y == t), (x * x + y * y == 5, x * y == 2),
    (x * x + y * y == 4, x * x - y * y == 1), (exp(x) + y == 3, y - exp(x) == 1)};
    const size_t counts[] = {1, 4, 4, 1};
    for (size_t index = 0; index < 4; ++index) {
    const PatternMatches solutions = solve(systems[index], (x, y));
    CHECK(solutions.size() == counts[index]);
    for (const Equations &solution : solutions) {
    for (const Equation &equation : systems[index]) SAME(equation.lhs[solution], equation.rhs);
    }
    }
}

int main() {
    low_degrees();
    higher_degrees();
    other_unknowns();
    systems();
    return report();
}

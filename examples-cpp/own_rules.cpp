// Teaches a context a function of its own and a rule with conditions.
#include "symintegrationc++.h"

using namespace symintegration;

int main() {
    const Symbolic x("x"), a("a"), b("b"), c("c");
    Context table;

    // The Gudermannian function.
    table.declare_function("gd", x, sech(x), [](double u) { return std::atan(std::sinh(u)); });
    table.declare_antiderivative(sech(x), x, table.parse("gd(x)"));
    const Symbolic F = table.integrate(x * sech(x * x + 1), x);
    cout << to_string(F) << " is " << double(F[x == 0.5]) << " at 0.5\n";

    table.declare_rule(c / (a * x * x + b), x, parse("c*atan(x*sqrt(a/b))/sqrt(a*b)"), {a, b, c}, {a, b});
    cout << table.explain(5 / (x * x + 4), x);

    try {
        table.declare_antiderivative(exp(x * x), x, exp(x * x) / (2 * x));
    } catch (const SymbolicError &error) {
        cout << error.message() << '\n';
    }
}

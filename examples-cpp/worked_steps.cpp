// Prints how an integral and a derivative are found, walks the tree of steps, and writes LaTeX.
#include "symintegrationc++.h"

using namespace symintegration;

static void list_choices(const Explanation &step) {
    for (const Equation &choice : step.choices) cout << step.method << ": " << choice << '\n';
    for (const Explanation &next : step.steps) list_choices(next);
}

int main() {
    const Symbolic x("x");
    const Explanation nested = explain(parse("4x³ e^(x²)"), x);
    cout << nested << '\n';
    list_choices(nested);
    cout << '\n' << explain_derivative(x * sin(x ^ 2), x) << '\n';
    cout << to_latex(integrate(1 / (x * x + x + 1), x)) << '\n';
}

// Checks entries of a table of integrals against each other, and rewrites expressions by identities.
#include "symintegrationc++.h"

using namespace symintegration;

int main() {
    const Symbolic x("x"), p = positive("p");
    cout << boolalpha << equivalent(parse("ln(tan(a x/2))/a"), parse("ln(csc(a x) - cot(a x))/a")) << '\n';
    cout << differ_by_constant(parse("sin(n x)^2/(2n)"), parse("-cos(n x)^2/(2n)"), x) << '\n';

    const Comparison root = compare_values(sqrt(x * x), x);
    cout << root.holds() << ", as at x " << (double(root.witness.front().rhs) < 0 ? "< 0" : ">= 0") << '\n';

    cout << to_string(rewrite(ln((p ^ 3) * x), Rewrite::expand_logarithms)) << '\n';
    cout << to_string(rewrite(sin(x) * cos(2 * x), Rewrite::combine_trigonometric)) << '\n';
}

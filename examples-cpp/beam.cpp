// The deflection of a beam under an even load, E I w'''' = q, and the loads at which a column buckles.
#include "symintegrationc++.h"

using namespace symintegration;

int main() {
    const Symbolic x("x"), q("q"), P("P"), n("n"), EI = positive("EI"), L = positive("L"), w = Symbolic("w")[x];
    const auto vanishes = [&](unsigned order, const Symbolic &end) { return df(w, x, order)[x == end] == 0; };
    const auto describe = [&](const char *name, const Equations &supports, const Symbolic &lowest) {
        const Symbolic deflection = solve_ode(EI * df(w, x, 4) == q, w, x, supports).front().rhs;
        cout << name << ": " << to_string(factor(deflection)) << ", at most " << to_string(deflection[x == lowest]) << '\n';
    };
    describe("cantilever", (vanishes(0, 0), vanishes(1, 0), vanishes(2, L), vanishes(3, L)), L);
    describe("simply supported", (vanishes(0, 0), vanishes(2, 0), vanishes(0, L), vanishes(2, L)), L / 2);
    describe("clamped", (vanishes(0, 0), vanishes(1, 0), vanishes(0, L), vanishes(1, L)), L / 2);

    const EigenProblem column(EI * df(w, x, 2) + P * w == 0, w, x, P, (vanishes(0, 0), vanishes(0, L)));
    cout << "buckling loads: " << to_string(column.spectrum(n).modes.front().eigenvalue) << '\n';
}

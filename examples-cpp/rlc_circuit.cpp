// The charge on the capacitor of a series RLC circuit that is switched on at t = 0.
#include "symintegrationc++.h"

using namespace symintegration;

int main() {
    const Symbolic t("t"), q = Symbolic("q")[t], L = 1, C = Symbolic(1) / 25;
    const Equations at_rest = (q[t == 0] == 0, df(q, t)[t == 0] == 0);
    const auto charge = [&](int R, const Symbolic &voltage) {
        return to_string(solve_ode(L * df(q, t, 2) + R * df(q, t) + q / C == voltage, q, t, at_rest).front().rhs);
    };
    cout << "underdamped: " << charge(6, 50) << '\n';
    cout << "critically damped: " << charge(10, 50) << '\n';
    cout << "overdamped: " << charge(26, 50) << '\n';
    cout << "driven: " << charge(6, 30 * cos(5 * t)) << '\n';
    cout << "resonant: " << charge(0, 30 * cos(5 * t)) << '\n';
}

// The step response of a transfer function with a dead time, as a formula and as compiled code.
#include "symintegrationc++.h"

using namespace symintegration;

int main() {
    const Symbolic s("s"), t("t"), zeta = positive("zeta");
    const Symbolic transfer = 4 * exp(-s / 2) / (s * s + 4 * zeta * s + 4);
    const Symbolic response = inverse_laplace(transfer / s, s, t);
    cout << "critically damped: " << to_string(response[zeta == 1]) << '\n';

    const Compiled y = compile(response, {t, zeta});
    for (const double damping : {0.2, 1.0, 3.0}) {
        cout << "zeta = " << damping << ':';
        for (const double time : {0.25, 1.0, 2.0, 8.0}) {
            const double point[] = {time, damping};
            cout << ' ' << y(point);
        }
        cout << '\n';
    }
}

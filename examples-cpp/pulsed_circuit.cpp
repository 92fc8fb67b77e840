// The voltage on the capacitor of an RC circuit that gets 5 volts from t = 1 to t = 3, or an impulse of the same area.
#include "symintegrationc++.h"

using namespace symintegration;

int main() {
    const Symbolic t("t"), v = Symbolic("v")[t], RC = 2;
    const auto response = [&](const Symbolic &source) {
        return solve_ode(RC * df(v, t) + v == source, v, t, v[t == 0] == 0).front().rhs;
    };
    const Symbolic pulse = response(5 * (heaviside(t - 1) - heaviside(t - 3))), impulse = response(10 * dirac(t - 2));
    cout << "pulse: " << to_string(pulse) << "\nimpulse: " << to_string(impulse) << "\n\n  t   pulse impulse\n" << fixed;

    const Compiled voltages = compile({pulse, impulse}, {t});
    for (double time = 0.5; time < 7; ++time) {
        double volts[2];
        voltages(&time, volts);
        cout << setprecision(1) << time << setprecision(4) << setw(8) << volts[0] << setw(8) << volts[1] << '\n';
    }
}

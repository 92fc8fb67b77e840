// A body that falls from rest, against a drag that grows with its speed or with the square of it.
#include "symintegrationc++.h"

using namespace symintegration;

int main() {
    const Symbolic m = positive("m"), g = positive("g"), c = positive("c"), t("t"), v = Symbolic("v")[t];
    for (const Symbolic &drag : {c * v, c * v * v}) {
        const Symbolic speed = solve_ode(m * df(v, t) == m * g - drag, v, t, v[t == 0] == 0).front().rhs;
        cout << "drag " << to_string(drag) << "\n  speed: " << to_string(speed)
             << "\n  terminal speed: " << to_string(limit(speed, t, INFINITY))
             << "\n  metres fallen after 10 s: " << double(integrate(speed[m == 80, g == 9.81, c == 0.25], t, 0, 10)) << '\n';
    }
}

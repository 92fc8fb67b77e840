// The Christoffel symbols of the Schwarzschild metric.
#include "symbolicc++.h"

int main() {
    Symbolic t("t"), r("r"), theta("theta"), phi("phi"), m("m");
    const Symbolic q = (t, r, theta, phi);
    Symbolic g(0, 4, 4);
    g(0, 0) = -(1 - 2 * m / r);
    g(1, 1) = 1 / (1 - 2 * m / r);
    g(2, 2) = r * r;
    g(3, 3) = (r * sin(theta)) ^ 2;
    const Symbolic inverse = g.inverse();

    for (int a = 0; a < 4; ++a) {
        for (int b = 0; b < 4; ++b) {
            for (int c = b; c < 4; ++c) {
                Symbolic gamma;
                for (int d = 0; d < 4; ++d) {
                    gamma += inverse(a, d) * (df(g(d, b), q(c)) + df(g(d, c), q(b)) - df(g(b, c), q(d))) / 2;
                }
                if (gamma == 0) continue;
                cout << "Gamma(" << q(a) << "; " << q(b) << ", " << q(c)
                     << ") = " << symintegration::to_string(symintegration::factor(gamma)) << endl;
            }
        }
    }
}

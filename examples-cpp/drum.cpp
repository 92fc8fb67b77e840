// The tones of a round drum, the shape of one that is pressed in and let go, and the periods of a hanging chain.
#include <cmath>

#include "symintegrationc++.h"

using namespace symintegration;

int main() {
    const Symbolic r("r"), l("l"), u = Symbolic("u")[r];
    // A mode with m nodal diameters is u(r) cos(m theta). Its frequency goes as the root of the eigenvalue l.
    const auto drum = [&](int m) {
        const Equation ode = df(r * df(u, r), r) + (l * r - m * m / r) * u == 0;
        return EigenProblem(ode, u, r, l, (bounded(u[r == 0]), u[r == 1] == 0));
    };
    const Spectrum spectrum = drum(0).spectrum(Symbolic("n"));
    cout << "modes " << to_string(spectrum.modes.front().eigenfunction) << " where " << to_string(spectrum.characteristic) << " = 0\n";

    const double lowest = drum(0).eigenvalues(1).front();
    for (int m = 0; m < 3; ++m) {
        cout << m << " nodal diameters, tones over the lowest:";
        for (double eigenvalue : drum(m).eigenvalues(3)) cout << ' ' << std::sqrt(eigenvalue / lowest);
        cout << '\n';
    }
    cout << "1 - r^2 in five modes, at r = 1/2: " << double(drum(0).expansion(1 - r * r, 5)[r == 0.5]) << '\n';

    // r is the height above the free end of a chain of 2 m, and l the square of the angular frequency.
    const EigenProblem chain(9.81 * df(r * df(u, r), r) + l * u == 0, u, r, l, (bounded(u[r == 0]), u[r == 2] == 0));
    cout << "periods of the chain:";
    for (double eigenvalue : chain.eigenvalues(3)) cout << ' ' << 2 * std::acos(-1.0) / std::sqrt(eigenvalue);
    cout << '\n';
}

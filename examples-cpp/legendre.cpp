// Legendre polynomials by Bonnet's recurrence, checked against their equation and their norm.
#include "symbolicc++.h"

int main() {
    Symbolic x("x"), before = 1, P = x;
    for (int n = 1; n <= 6; ++n) {
        const Symbolic residual = df((1 - x * x) * df(P, x), x) + n * (n + 1) * P;
        const Symbolic square = integrate(P * P, x);
        cout << "P" << n << " = " << P << ", residual " << residual << ", norm " << square[x == 1] - square[x == -1] << endl;
        const Symbolic next = ((2 * n + 1) * x * P - n * before) / (n + 1);
        before = P;
        P = next;
    }
}

// Picard iteration for y' = x + y^2 with y(0) = 0.
#include "symbolicc++.h"

int main() {
    Symbolic x("x"), y;
    for (int step = 1; step <= 6; ++step) {
        const Symbolic rise = integrate(x + y * y, x);
        y = rise - rise[x == 0];
        if (step <= 3) cout << "y" << step << " = " << y << endl;
    }
    cout << "y6(1) = " << setprecision(8) << double(y[x == 1]) << endl;
}

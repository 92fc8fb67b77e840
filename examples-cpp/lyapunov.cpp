// The Lyapunov exponent of the logistic map, by 50,000 substitutions. It is ln 2.
#include "symbolicc++.h"

int main() {
    Symbolic x("x");
    const Symbolic step = 4 * x * (1 - x), slope = df(step, x);
    const int count = 25000;
    double point = 0.3, sum = 0;
    for (int n = 0; n < count; ++n) {
        sum += log(fabs(double(slope[x == point])));
        point = step[x == point];
    }
    cout << "exponent " << setprecision(3) << sum / count << endl;
}

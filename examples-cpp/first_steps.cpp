// Integrate, differentiate back, and put in numbers.
#include <iostream>

#include "symintegrationc++.h"

using namespace std;

int main() {
    Symbolic x("x"), a("a");
    Symbolic f = (x ^ 2) * exp(a * x) + (sec(3 * x + 5) ^ 3) + 1 / (x * x + x + 1);
    Symbolic F = integrate(f, x);
    cout << "integral of x*cos(x): " << integrate(x * cos(x), x) << "\n";
    cout << "F(1/2) - F(2/5) at a = 2: " << double(F[x == 0.5, a == 2]) - double(F[x == 0.4, a == 2]) << "\n";
    cout << "F' and f there: " << double(df(F, x)[x == 0.5, a == 2]) << " " << double(f[x == 0.5, a == 2]) << endl;
}

// The area under one arch of the sine.
#include "symintegrationc++.h"

int main() {
    const Symbolic x("x");
    cout << integrate(sin(x), x, 0, SymbolicConstant::pi) << endl;
}

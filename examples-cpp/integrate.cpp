// Integrates the formula on the command line: integrate FORMULA [VARIABLE [LOWER UPPER]]
// Arguments: x^2*sin(x)
#include "symintegrationc++.h"

using symintegration::parse;

int main(int argc, char **argv) {
    if (argc != 2 && argc != 3 && argc != 5) {
        cerr << "usage: integrate FORMULA [VARIABLE [LOWER UPPER]]\n";
        return 2;
    }
    try {
        const Symbolic f = parse(argv[1]), x = parse(argc > 2 ? argv[2] : "x");
        const Symbolic answer = argc == 5 ? integrate(f, x, parse(argv[3]), parse(argv[4])) : integrate(f, x);
        cout << symintegration::to_string(answer) << '\n';
    } catch (const SymbolicError &error) {
        cerr << "error: " << error.message() << '\n';
        return 1;
    }
}

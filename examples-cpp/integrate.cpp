// Integrates the formula on the command line.
// Arguments: --steps x^2*sin(x)
#include "symintegrationc++.h"

using namespace symintegration;

int main(int argc, char **argv) {
    bool steps = false, latex = false;
    vector<string> words;
    for (const string &word : vector<string>(argv + 1, argv + argc)) {
        if (word == "--steps") steps = true;
        else if (word == "--latex") latex = true;
        else words.push_back(word);
    }
    if (words.size() != 1 && words.size() != 2 && words.size() != 4) {
        cerr << "usage: integrate [--steps] [--latex] FORMULA [VARIABLE [LOWER UPPER]]\n";
        return 2;
    }
    try {
        const Symbolic f = parse(words[0]), x = parse(words.size() > 1 ? words[1] : "x");
        if (steps && latex) cout << to_latex(explain(f, x));
        if (steps && !latex) cout << explain(f, x);
        if (steps && words.size() < 4) return 0;
        const Symbolic answer = words.size() == 4 ? integrate(f, x, parse(words[2]), parse(words[3])) : integrate(f, x);
        cout << (latex ? to_latex(answer) : to_string(answer)) << '\n';
    } catch (const SymbolicError &error) {
        cerr << "error: " << error.message() << '\n';
        return 1;
    }
}

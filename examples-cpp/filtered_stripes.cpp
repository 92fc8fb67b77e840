// Stripes that do not alias: their mean over a pixel of width w, as a shader.
#include "symintegrationc++.h"

using namespace symintegration;

int main() {
    const Symbolic x("x"), w("w");
    const Symbolic stripes = step(Symbolic(1) / 2, frac(x)), area = integrate(stripes, x);
    const Symbolic filtered = (area[x == x + w / 2] - area[x == x - w / 2]) / w;
    cout << "// The integral of " << to_string(stripes) << " is " << to_string(area) << ".\n";

    const Compiled shade = compile(filtered, {x, w});
    cout << fixed << setprecision(3);
    for (const double width : {0.1, 0.5, 2.5}) {
        cout << "// w = " << width << ':';
        for (int k = 0; k < 8; ++k) {
            const double inputs[] = {k / 8.0, width};
            cout << ' ' << shade(inputs);
        }
        cout << '\n';
    }
    // A pixel never has the width 0, so the shortest code will do.
    cout << to_glsl(filtered, {x, w}, "stripes", Care::none);
}

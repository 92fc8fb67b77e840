// Derives the total probability, mean and variance of four distributions from their densities.
#include "symintegrationc++.h"

using namespace symintegration;
using SymbolicConstant::pi;

static void describe(const char *name, const Symbolic &density, const Symbolic &x, const Symbolic &lower,
                     const Symbolic &upper) {
    const Symbolic mean = integrate(x * density, x, lower, upper);
    const Symbolic variance = integrate(((x - mean) ^ 2) * density, x, lower, upper);
    cout << name << ": total " << to_string(integrate(density, x, lower, upper)) << ", mean " << to_string(mean)
         << ", variance " << to_string(variance) << '\n';
}

int main() {
    const Symbolic x("x"), t("t"), a("a"), b("b"), mu("mu");
    const Symbolic l = positive("l"), sigma = positive("sigma"), k = positive("k"), theta = positive("theta");
    const Symbolic normal = exp(-((x - mu) ^ 2) / (2 * sigma * sigma)) / (sigma * sqrt(2 * pi));

    describe("exponential", l * exp(-l * x), x, 0, INFINITY);
    describe("normal", normal, x, -INFINITY, INFINITY);
    describe("gamma", (x ^ (k - 1)) * exp(-x / theta) / (gamma(k) * (theta ^ k)), x, 0, INFINITY);
    describe("uniform", 1 / (b - a), x, a, b);
    cout << "normal distribution function: " << to_string(integrate(normal, x, -INFINITY, t)) << '\n';

    // Without the assumption the mean holds only for a positive rate.
    const Symbolic r("r"), mean = integrate(x * r * exp(-r * x), x, 0, INFINITY);
    cout << "for any rate: " << to_string(mean) << ", which for r = 4 is " << mean[r == 4] << '\n';
}

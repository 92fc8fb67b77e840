// Compiled formulas beside the same formulas in C++ with libm: one call at a time, and a batch of 4,096 points.
#include <cmath>

#include "symintegration/all.hpp"
#include "timing.hpp"

using std::cos;
using std::exp;
using std::log;
using std::sin;
using std::sqrt;

const std::size_t points = 4096;
const int passes = 20, rounds = 200;
alignas(64) double xs[points], ys[points], zs[points], rows[points][3], expected[points], got[points];
double call_product = 1, batch_product = 1;

// The peer of a single call is a function that the compiler cannot inline; in the batch's loop it can.
template <class Formula> __attribute__((noinline)) double native(const double *in) {
    return Formula::value(in[0], in[1], in[2]);
}

template <class Work> auto repeated(Work work) {
    return [work] {
        for (int pass = 0; pass < passes; ++pass) {
            work();
            asm volatile("" ::: "memory");
        }
    };
}

void compare_results(const char *name) {
    for (std::size_t k = 0; k < points; ++k) require(std::abs(got[k] - expected[k]) < 1e-12, name);
}

template <class Formula> void race(const char *name) {
    const Symbolic x("x"), y("y"), z("z");
    const symintegration::Compiled f = symintegration::compile(Formula::value(x, y, z), {x, y, z});
    const double *const columns[] = {xs, ys, zs};
    volatile std::size_t count = points;

    const auto [call, native_call] = best_of(
        rounds, repeated([&] { for (std::size_t k = 0, n = count; k < n; ++k) got[k] = f(rows[k]); }),
        repeated([&] { for (std::size_t k = 0, n = count; k < n; ++k) expected[k] = native<Formula>(rows[k]); }));
    compare_results(name);
    const auto [batch, loop] = best_of(rounds, repeated([&] { f.batch(columns, got, count); }), repeated([&] {
        for (std::size_t k = 0, n = count; k < n; ++k) expected[k] = Formula::value(xs[k], ys[k], zs[k]);
    }));
    compare_results(name);

    const double scale = 1e9 / passes / points;
    std::printf("%-12s %7.2f %7.2f %6.2f %9.2f %7.2f %8.1f\n", name, scale * call, scale * native_call, call / native_call,
                scale * batch, scale * loop, loop / batch);
    call_product *= call / native_call;
    batch_product *= loop / batch;
}

#define FORMULA(Name, ...)                                                                           \
    struct Name {                                                                                    \
        template <class T> static T value(const T &x, const T &y, const T &z) { return __VA_ARGS__; } \
    }

FORMULA(Polynomial, 3 * x * x * x * x - 2 * x * x * x * y + 0.5 * x * x * y * z - 7 * x * z + y * y * z + 1.5);
FORMULA(Gravity, x * z / ((x * x + y * y + z * z) * sqrt(x * x + y * y + z * z)));
FORMULA(Oscillator, exp(-0.3 * x) * (y * cos(4 * x) + z * sin(4 * x)));
FORMULA(Pendulum, (-9.81 * sin(x) - z * z * sin(x - y)) / (3 - cos(2 * x - 2 * y)));
FORMULA(Entropy, x * log(x) + y * log(y) + exp(-z * z / 2));

int main() {
    for (std::size_t k = 0; k < points; ++k) {
        rows[k][0] = xs[k] = 1.6 + 1.5 * sin(1.0 * k);
        rows[k][1] = ys[k] = 1.1 + sin(0.7 * k);
        rows[k][2] = zs[k] = 2 * sin(1.9 * k);
    }
    std::printf("%-12s %7s %7s %6s %9s %7s %8s\n", "ns a point", "call", "g++", "time", "batch", "loop", "speed");
    race<Polynomial>("polynomial");
    race<Gravity>("gravity");
    race<Oscillator>("oscillator");
    race<Pendulum>("pendulum");
    race<Entropy>("entropy");
    std::printf("%-28s %6.2f %26.1f\n", "geometric mean", std::pow(call_product, 0.2), std::pow(batch_product, 0.2));
}

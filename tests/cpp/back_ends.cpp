// Machine code and vector code agree with the interpreter. They differ with the processor and its calling convention.
#include "check.hpp"

using namespace symintegration;

const Symbolic x("x"), y("y");
// Not a multiple of any vector's length.
const size_t points = 67;

bool agree(double a, double b, double tolerance) {
    return a == b || (isnan(a) && isnan(b)) || abs(a - b) <= tolerance * (abs(a) + abs(b));
}

void compare(const string &name, const vector<Symbolic> &outputs) {
    const Compiled native = compile(outputs, {x, y}), interpreted = compile(outputs, {x, y}, Backend::interpreter);
    expect((native.backend() == Backend::jit) == HAS_JIT, __LINE__, name + " has the wrong back end");
    double xs[points], ys[points];
    for (size_t p = 0; p < points; ++p) xs[p] = (double(p) - 20) / 11.3, ys[p] = 2.5 - double(p) / 17.7;
    const double *const columns[] = {xs, ys};
    vector<double> batch(points * outputs.size()), got(outputs.size()), wanted(outputs.size());
    native.batch(columns, batch.data(), points);
    size_t finite = 0;
    for (size_t p = 0; p < points; ++p) {
        const double point[] = {xs[p], ys[p]};
        native(point, got.data());
        interpreted(point, wanted.data());
        const string where = name + " at " + printed(xs[p]);
        expect(agree(native(point), wanted[0], 0), __LINE__, where);
        for (size_t k = 0; k < outputs.size(); ++k) {
            expect(agree(got[k], wanted[k], 0), __LINE__, where);
            expect(agree(batch[k * points + p], wanted[k], 1e-11), __LINE__, "the batch of " + where);
        }
        finite += isfinite(wanted[0]);
    }
    expect(finite > 10, __LINE__, name + " has too few values");
}

// All terms are alive at once. From a few dozen on, x86-64 gets the code generator for long tapes.
Symbolic wide(int width) {
    Symbolic first, second;
    for (int k = 1; k <= width; ++k) first += sqrt(x + 2 + k), second += (k + 1) * sqrt(x + 2 + k);
    return first / second;
}

// Windows wants xmm6 to xmm15 back as they were. An optimised caller keeps values there across a call.
#if defined(__GNUC__) && !defined(__clang__)
__attribute__((optimize("O2")))
#endif
double sum_around(si_function f, const si_compiled *compiled, const volatile double *values) {
    const double point[] = {0.5, 0.25};
    const double a = values[0], b = values[1], c = values[2], d = values[3], e = values[4];
    const double g = values[5], h = values[6], i = values[7], j = values[8], k = values[9];
    return 0 * f(compiled, point) + a + b + c + d + e + g + h + i + j + k;
}

int main() {
    Context context;
    context.declare_function("own", [](double u) { return 3 * u + 1; });
    const Symbolic long_part = wide(60);
    for (const char *text :
         {"(x + y)*(x - 2*y)/(3 + x^2) - x^5", "sqrt(x)", "-abs(x)", "floor(x) + sign(y)/4", "exp(x*y)", "ln(x)", "x^y", "sin(x)",
          "sin(9*x)*cos(9*x)", "tan(x)", "sinh(x)", "cosh(x)", "tanh(x)", "asin(x)", "acos(x)", "atan(x)", "atan2(y, x)",
          "asinh(x)", "sqrt(x^2 + y^2)", "erf(x)", "max(x, y)", "(exp(x) - 1)/x", "ln(x - 5) - ln(x - 7)", "Si(x)",
          "elliptic_f(x/3, y/3)", "own(x*y)"}) {
        const Symbolic f = context.parse(text);
        compare(text, {f});
        compare(string(text) + " on a long tape", {f, long_part, f * long_part});
    }
    // Frames below a page, above one, and too large for the stack.
    for (const int width : {60, 1200}) compare("the width " + printed(width), {wide(width)});
#if defined(__x86_64__)
    compare("the width 5000", {wide(5000)});
#endif

    const Compiled f = compile(long_part, {x, y});
    const double values[] = {1, 2, 4, 8, 16, 32, 64, 128, 256, 512};
    CHECK(sum_around(si_compiled_function(f.handle()), f.handle(), values) == 1023);
    return report();
}

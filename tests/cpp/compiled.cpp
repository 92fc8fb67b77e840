// Compiled formulas through the C++ API. The engine's own tests cover their values.
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "check.hpp"

using namespace symintegration;

static long allocations = 0;

#if defined(__GLIBC__) && !defined(SANITIZED)
extern "C" void *__libc_malloc(size_t);
extern "C" void *malloc(size_t size) {
    ++allocations;
    return __libc_malloc(size);
}
#endif

void a_call_does_not_allocate() {
    const Symbolic special = parse("hyp2f1(1/2,1/3,2,x) + elliptic_f(x,y) + polylog(3,x) + appellf1(1,2,3,9/2,x,-y)");
    const Symbolic complex = parse("rootsum(t^3 + y*t + 1, t, t*exp(t*x)) + ln(x) - ln(2*x)");
    const double point[] = {-3, 0.5}, *const columns[] = {point, point + 1};
    for (const Symbolic &formula : {special, complex}) {
        const Compiled f = compile(formula, {"x", "y"});
        const long before = allocations;
        double values[2];
        f(point, values);
        f.batch(columns, values + 1, 1);
        const bool agree = abs(values[0] - f(point)) + abs(values[1] - f(point)) < 1e-12, is_free = allocations == before;
        CHECK(agree && is_free);
    }
}

void care_can_be_turned_off() {
    const Symbolic x("x"), f = (1 - exp(-x)) / x;
    const double zero = 0;
    CHECK(compile(f, {x})(&zero) == 1 && compile(f, {x}, Care::full)(&zero) == 1 && compile(f, {x}, {})(&zero) == 1);
    const Compiled plain = compile(f, {x}, Backend::interpreter, Care::none);
    CHECK(isnan(compile(f, {x}, Care::none)(&zero)) && isnan(plain(&zero)) && plain.backend() == Backend::interpreter);
    CHECK(to_c(f, {x}, "f").find("expm1") != string::npos && to_c(f, {x}, "f", Care::none).find("expm1") == string::npos);
}

void a_batch_takes_floats() {
    const Symbolic x("x"), y("y");
    const Compiled f = compile({x * y, sqrt(x)}, {x, y});
    const float xs[] = {4, -1}, ys[] = {0.5, 3}, *const columns[] = {xs, ys};
    float values[4];
    f.batch(columns, values, 2);
    CHECK(values[0] == 2 && values[1] == -3 && values[2] == 2 && isnan(values[3]));
    FAILS(InvalidArgument, f.batch(columns, nullptr, 2));
    compile(7, {}).batch(nullptr, nullptr, 0);
}

// Linux 6.3 and later let a process give up executable memory for good.
void the_interpreter_takes_over_without_executable_memory() {
#ifdef __linux__
    const int set_memory_deny_write_execute = 65;
    if (prctl(set_memory_deny_write_execute, 1L, 0L, 0L, 0L) != 0) return;
    const Symbolic x("x");
    const Compiled f = compile(x * x, {x});
    const double three = 3;
    CHECK(f.backend() == Backend::interpreter && f(&three) == 9);
#endif
}

int main() {
    const Symbolic x("x"), y("y");
    const double point[] = {-3, 2}, xs[] = {-3, 0.5, 3}, ys[] = {2, 2, 2}, *const columns[] = {xs, ys};
    for (const Backend backend : {Backend::jit, Backend::interpreter}) {
        const Compiled f = compile(ln(x - 1) - ln(x + 1) + y, {x, y}, backend), copy = f;
        NEAR(2 + log(2.0), copy(point));
        double values[3];
        f.batch(columns, values, 3);
        CHECK(abs(values[0] - f(point)) < 1e-15 && isnan(values[1]) && abs(values[2] - 2 + log(2.0)) < 1e-15);
        f.batch(columns, nullptr, 0);

        const Compiled slopes = compile(jacobian({x * y, sin(y)}, {x, y}), {x, y}, backend);
        double entries[4];
        slopes(point, entries);
        CHECK(slopes.input_count() == 2 && slopes.output_count() == 4 && slopes(point) == 2);
        CHECK(entries[0] == 2 && entries[1] == -3 && entries[2] == 0 && entries[3] == cos(2.0));
    }
    CHECK(compile(x, {x}, Backend::interpreter).backend() == Backend::interpreter);
    CHECK(compile({x, y}, {x, y}).output_count() == 2 && compile({x}, {x})(point) == -3 && compile(7, {})(nullptr) == 7);
    FAILS(NotDouble, compile(x + y, {x}));
    FAILS(InvalidArgument, to_c(x, {x}, "int"));
    care_can_be_turned_off();
    a_batch_takes_floats();
    a_call_does_not_allocate();
    the_interpreter_takes_over_without_executable_memory();
    return report();
}

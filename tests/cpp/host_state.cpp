// Whatever floating-point state or stack the host calls with, the results are the same and the state is left alone.
#include <pthread.h>

#include <cfenv>
#include <cstring>
#if defined(__linux__)
#include <sys/mman.h>
#include <sys/wait.h>
#include <ucontext.h>
#include <unistd.h>

#include <csignal>
#endif
#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

#include "check.hpp"

using namespace symintegration;

const size_t fiber_size = 64 << 10;

string bits_of(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return std::to_string(bits);
}

// No arithmetic on doubles happens here, outside the library.
string with_doubles() {
    const Symbolic x("x"), tiny = 5e-324;
    Options shared;
    shared.threads = 2;
    string all = to_string(tiny * x + 2 * tiny) + to_string(parse("0.1*3 + 1e-310*x + sin(0.7)")) + (tiny > 0 ? "+" : "0");
    all += std::to_string(hash_of(Symbolic(1) / 3)) + std::to_string(hash_of(tiny)) + printed(x / 3.0);
    for (const Antiderivative &F : integrate_batch({parse("x*exp(-1000*x)"), parse("1/(x^5 + x + 3)")}, x, shared)) {
        all += to_string(F.value);
    }
    all += bits_of(double(Symbolic(1) / 3)) + bits_of(nintegrate(exp(-x * x), x, 0, INFINITY).value);
    const double xs[] = {-3, 0, 1e-310, 0.7, 1e300}, *const columns[] = {xs};
    double values[10];
    compile({sin(x) / 3, ln(x - 1) - ln(x + 1)}, {x}).batch(columns, values, 5);
    for (const double value : values) all += bits_of(value);
    return all + attempt([&] { x / 0.0; }).message();
}

template <class Change> void in_state(int line, const string &wanted, Change change) {
    fenv_t original;
    fegetenv(&original);
#if defined(__x86_64__)
    const unsigned original_sse = _mm_getcsr();  // MinGW's fesetenv does not bring this back
#endif
    feclearexcept(FE_ALL_EXCEPT);
    change();
    const auto state = [] {
        vector<unsigned> all = {unsigned(fegetround()), unsigned(fetestexcept(FE_ALL_EXCEPT))};
#if defined(__x86_64__)
        all.push_back(_mm_getcsr());
#endif
#if defined(__GLIBC__)
        all.push_back(unsigned(fegetexcept()));
#endif
        return all;
    };
    const vector<unsigned> before = state();
    const string got = with_doubles();
    const bool is_unchanged = state() == before;
    fesetenv(&original);
#if defined(__x86_64__)
    _mm_setcsr(original_sse);
#endif
    expect(is_unchanged, line, "the state has changed");
    expect_text(got, wanted, line);
}

void in_every_floating_point_state() {
    const string wanted = with_doubles();
    in_state(__LINE__, wanted, [] {});
    in_state(__LINE__, wanted, [] { feraiseexcept(FE_OVERFLOW); });
    for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) in_state(__LINE__, wanted, [&] { fesetround(mode); });
#if defined(__GLIBC__)
    in_state(__LINE__, wanted, [] { feenableexcept(FE_ALL_EXCEPT); });
#endif
#if defined(__x86_64__)
    const unsigned flush_to_zero = 0x8040;
    in_state(__LINE__, wanted, [&] { _mm_setcsr(_mm_getcsr() | flush_to_zero); });
#endif
}

// Both sums need every term, so all of them are alive at once.
Compiled wide_formula(int width, Backend backend) {
    const Symbolic x("x");
    Symbolic first, second;
    for (int k = 1; k <= width; ++k) first += ln(x + k), second += (k + 1) * ln(x + k);
    return compile(atan(first) + tanh(second), {x}, backend);
}

string with_deep_recursion() {
    const Symbolic x("x");
    Symbolic deep = x;
    for (int k = 0; k < 249; ++k) deep = sin(1 + deep);  // as deep as the algorithms that recurse take
    string all = attempt([&] { integrate(sin(1 + deep), x); }).message();
    all += attempt([&] { all += to_string(parse(to_string(operands(deep)[0]))); }).message();
    all += attempt([&] { all += std::to_string(hash_of(df(deep, x))); }).message();
    all += to_string(integrate(parse("sqrt(tan(x))"), x)) + to_string(integrate(parse("sin(x)/x"), x, 0, INFINITY));
    for (const Compiled &f : {wide_formula(60, Backend::jit), wide_formula(250, Backend::interpreter),
                              wide_formula(300, Backend::jit), wide_formula(3000, Backend::interpreter),
                              compile(parse("polylog(3, x) + Ei(x) + gamma(x)"), {x})}) {
        const double xs[] = {0.25, -1.5}, *const columns[] = {xs};
        double values[2];
        f.batch(columns, values, 2);
        all += bits_of(f(xs)) + bits_of(f(xs + 1)) + bits_of(values[0]) + bits_of(values[1]);
    }
    return all;
}

#if defined(__linux__)
void on_fiber(char *stack, size_t size, void (*body)()) {
    ucontext_t fiber, back;
    getcontext(&fiber);
    fiber.uc_stack = {stack, 0, size};
    fiber.uc_link = &back;
    makecontext(&fiber, body, 0);
    swapcontext(&back, &fiber);
}

// A stack with a guard page below it, and `spare` bytes below that.
char *guarded_stack(size_t size, size_t spare = 0) {
    const size_t page = size_t(getpagesize());
    char *low = static_cast<char *>(mmap(nullptr, spare + page + size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
    CHECK(mprotect(low + spare, page, PROT_NONE) == 0);
    return low + spare + page;
}

// The frame of the compiled code is larger than the whole stack.
void compiled_code_stays_inside_its_stack() {
    static const Compiled f = wide_formula(3000, Backend::jit);
    const size_t page = size_t(getpagesize()), spare = 32 * page;
    char *stack = guarded_stack(2 * page, spare), *neighbour = stack - page - spare;
    const pid_t child = fork();
    if (child == 0) {
        on_fiber(stack, 2 * page, [] {
            const double point = 0.25;
            _exit(isfinite(f(&point)) ? 0 : 1);
        });
    }
    int status = -1;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
    CHECK(size_t(count(neighbour, neighbour + spare, 0)) == spare);
}
#endif

void on_every_stack() {
    static const string wanted = with_deep_recursion();
    static int runs = 0;
    static const auto job = [] { expect_text(with_deep_recursion(), wanted, __LINE__), ++runs; };
    pthread_attr_t small;
    pthread_t thread;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, fiber_size);  // refused where the least size is larger
    CHECK(pthread_create(&thread, &small, [](void *) -> void * { return job(), nullptr; }, nullptr) == 0);
    CHECK(pthread_join(thread, nullptr) == 0 && runs == 1);
#if defined(__linux__)
    on_fiber(guarded_stack(fiber_size), fiber_size, job);

    // This fiber lies inside the thread's stack, so only the budget can tell where it ends.
    char inside[8 * fiber_size] = {};
    Budget budget;
    budget.stack = fiber_size / 2;
    const BudgetScope scope(budget);
    on_fiber(inside + 7 * fiber_size, fiber_size, [] {
        Symbolic deep = "x";
        for (int k = 0; k < 200; ++k) deep = sin(1 + deep);
        runs += df(deep, "x") != 0;
    });
    CHECK(runs == 3 && size_t(count(inside, inside + 7 * fiber_size, 0)) == 7 * fiber_size);
    compiled_code_stays_inside_its_stack();
#endif
}

int main() {
    in_every_floating_point_state();
    on_every_stack();
    return report();
}

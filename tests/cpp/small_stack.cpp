// Inputs past the limits give an error, on a stack of 512 KiB and in 1 GiB of memory, and leave their handles valid.
#include <pthread.h>
#ifdef __linux__
#include <sys/resource.h>
#endif

#include "check.hpp"

using namespace symintegration;

template <class Work> void refused(int line, Work work) {
    const Status status = attempt(work);
    const SymbolicError::error code = status.code();
    const bool is_limit = code == SymbolicError::TooLarge || code == SymbolicError::TooDeep || code == SymbolicError::OutOfBudget;
    expect(!status && is_limit, line, string("no limit was reached: ") + status.message());
}

// The call may succeed or reach a limit.
template <class Work> void survives(int line, Work work) {
    const Status status = attempt(work);
    expect(status || status.code() != SymbolicError::Internal, line, status.message());
}

#define REFUSED(...) refused(__LINE__, [&] { (void)(__VA_ARGS__); })
#define SURVIVES(...) survives(__LINE__, [&] { (void)(__VA_ARGS__); })

void past_the_limits() {
    const Symbolic x("x"), y("y"), z("z");
    CHECK(!attempt([] { parse(string(100000, '(') + "x" + string(100000, ')')); }));
    REFUSED(parse("9^9^9^9"));
    REFUSED(parse("factorial(10^9)"));
    REFUSED((x + y + z) ^ 100000);
    REFUSED((~x + ~y) ^ 100);
    REFUSED(Symbolic("m", 100000, 100000));
    REFUSED(det(Symbolic("m", 12, 12)));
    REFUSED((~x ^ 2000000000)[~x * ~x == y]);
    SURVIVES(integrate(sin(x) ^ 1000000000, x));
    SURVIVES(solve((x ^ 1000000000) - 2, x));
    SURVIVES(compile(sin(x) ^ 1000000000, {x}));
    PRINTS("x+y+z", x + y + z);
}

void at_the_deepest_nesting() {
    const Symbolic x("x"), a("a");
    // The deepest that all algorithms take, and far deeper.
    std::vector<Symbolic> nests;
    for (const int depth : {499, 20000}) {
        Symbolic calls = x, mixed = x;
        for (int k = 0; k < depth; ++k) calls = sin(calls);
        for (int k = 0; k < depth / 4; ++k) mixed = 1 / (a + x * sqrt(mixed));
        nests.insert(nests.end(), {calls, mixed});
    }
    REFUSED(integrate(nests.back(), x));
    for (const Symbolic &f : nests) {
        SURVIVES(printed(f));
        SURVIVES(parse(symintegration::to_string(f)));
        SURVIVES(df(f, x));
        SURVIVES(integrate(f, x));
        SURVIVES(double(f[(x == 1, a == 2)]));
        SURVIVES(f.match_parts(sin(a), a));
        SURVIVES(solve(f - 1, x));
        SURVIVES(simplify(f));
        SURVIVES(compile(f, {x, a}));
    }
}

// The widest formula takes the largest registers of every back end, in real and in complex arithmetic.
void with_the_most_registers() {
    const Symbolic x("x");
    Symbolic first, second;
    for (int k = 1; k <= 1500; ++k) first += sqrt(x - k), second += k * sqrt(x - k);
    const Compiled wide = compile({first, second}, {x});
    const double xs[] = {0, 2000}, *const columns[] = {xs};
    double values[4];
    wide.batch(columns, values, 2);
    CHECK(isnan(wide(xs)) && isnan(values[0]));
    NEAR(double(first[x == 2000.0]), values[1]);
}

int main() {
#if !defined(SANITIZED) && defined(__linux__)
    const rlimit memory = {1 << 30, 1 << 30};
    CHECK(setrlimit(RLIMIT_AS, &memory) == 0);
#endif
    pthread_attr_t attributes;
    pthread_t thread;
    const auto run = [](void *) -> void * {
        past_the_limits();
        at_the_deepest_nesting();
        with_the_most_registers();
        return nullptr;
    };
    CHECK(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, 512 << 10) == 0);
    CHECK(pthread_create(&thread, &attributes, run, nullptr) == 0 && pthread_join(thread, nullptr) == 0);
    return report();
}

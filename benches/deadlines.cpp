// How long after its deadline a call returns, and how long the default work budget lets it run.
#include <sys/time.h>

#include <csignal>

#include "symintegration/all.hpp"
#include "timing.hpp"

using namespace symintegration;

// The processor time that this thread takes after the deadline, which other load on the machine does not add to.
template <class Work> double seconds_late(Work work, int milliseconds) {
    static timespec at_deadline;
    static volatile std::sig_atomic_t has_passed;
    has_passed = false;
    std::signal(SIGALRM, [](int) { has_passed = clock_gettime(processor, &at_deadline) == 0; });
    itimerval timer = {{0, 0}, {milliseconds / 1000, milliseconds % 1000 * 1000}};
    setitimer(ITIMER_REAL, &timer, nullptr);
    attempt(work);
    timer = {};
    setitimer(ITIMER_REAL, &timer, nullptr);
    return has_passed ? seconds_since(at_deadline, processor) : 0;
}

template <class Work> void measure(const char *name, Work work) {
    double latest = 0, next = 0;
    for (const int milliseconds : {1, 3, 10, 100, 1000}) {
        Budget budget;
        budget.work = UINT64_MAX;
        budget.microseconds = 1000 * milliseconds;
        const BudgetScope scope(budget);
        latest = std::max(latest, 1e3 * seconds_late(work, milliseconds));
        // The next call clears up after this one, a slice at a time.
        next = std::max(next, 1e3 * seconds([] { parse("x"); }));
        release_memory();
    }
    std::printf("%-36s %12.2f %14.2f %18.2f\n", name, latest, next, seconds([&] { attempt(work); }));
}

int main() {
    const Symbolic x("x"), big = (Symbolic(3) ^ 500000) + 1, other = (Symbolic(7) ^ 300000) + 2;
    const Symbolic power = parse("(x+y+z+w+v)^70"), product = parse("(x+y+z+w+1)^20*((x+y+z+w+1)^20+x)");
    const Symbolic hard = parse("sqrt(tan(x)+x^(1/3))*exp(x^2)/(a+b*sin(x)+c*cos(3*x))^7");
    const Symbolic fraction = parse("(x^40+a*x+b)/((x^3+a*x+b)^9*(x^4+c*x+d)^8)"), sparse = parse("x^1155-x^385+x^7-1");
    const Symbolic nested = parse("exp(sin(x)/ln(x+tan(x)))"), sum = parse("(x+y+z+1)^40");
    const Symbolic expanded = expand(sum);
    std::printf("%-36s %12s %14s %18s\n", "deadlines of 1 to 1000 ms", "late by, ms", "next call, ms", "default budget, s");
    measure("gcd of 800,000-bit numbers", [&] { big / other; });
    measure("printing such a number", [&] { to_string(big); });
    measure("a power of a sum", [&] { expand(power); });
    measure("a product of long sums", [&] { expand(product); });
    measure("factoring, degree 1155", [&] { factor(sparse); });
    measure("a 60th derivative", [&] { df(nested, x, 60); });
    measure("a determinant of 11x11 symbols", [&] { det(Symbolic("m", 11, 11)); });
    measure("a rational integral", [&] { integrate(fraction, x); });
    measure("an integral with no answer", [&] { integrate(hard, x); });
    const Symbolic shorter = expand(parse("(x+y+z+1)^18"));
    measure("compiling 1,330 terms, with the JIT", [&] { compile(shorter, {x, "y", "z"}); });
    measure("compiling 12,341 terms", [&] { compile(expanded, {x, "y", "z"}); });
}

// How time grows with the length of a sum, and memory with the number of calls.
#include <sys/resource.h>

#include <sstream>

#include "symintegration/all.hpp"
#include "timing.hpp"

using namespace symintegration;

const Symbolic x("x"), a("a");

Symbolic long_sum(int terms) {
    Symbolic sum;
    for (int k = 1; k <= terms / 2; ++k) {
        sum += (k % 7 + 1) * (x ^ k);
        sum += a * sin(k * x);
    }
    require(operands(sum).size() == static_cast<std::size_t>(terms), "the length of the sum");
    return sum;
}

long peak_kib() {
    rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

int main() {
    long early = 0;
    for (int cycle = 0; cycle < 1000000; ++cycle) {
        const Symbolic t("t" + std::to_string(cycle));
        integrate(t * sin((cycle + 1) * t), t);
        if (cycle == 10000) early = peak_kib();
    }
    std::printf("peak memory: %ld KiB after 10,000 cycles of create, integrate and free; %ld KiB after a million\n\n",
                early, peak_kib());

    const int few = 1000, many = 10 * few;
    const Symbolic short_one = long_sum(few), long_one = long_sum(many);
    std::printf("%-14s %16s %17s %7s\n", "scaling", "1,000 terms, ms", "10,000 terms, ms", "ratio");
    const auto race = [&](const char *name, auto work) {
        const auto [fast, slow] = best_of(10, [&] { work(short_one, few); }, [&] { work(long_one, many); });
        std::printf("%-14s %16.2f %17.2f %7.1f\n", name, 1e3 * fast, 1e3 * slow, slow / fast);
    };
    race("build by +=", [](const Symbolic &, int terms) { long_sum(terms); });
    race("differentiate", [](const Symbolic &f, int) { df(f, x); });
    race("integrate", [](const Symbolic &f, int) { require(integrate_with(f, x).outcome == Outcome::solved, "integrate"); });
    race("print", [](const Symbolic &f, int) { std::ostringstream() << f; });
}

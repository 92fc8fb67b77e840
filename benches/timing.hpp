// Timing for the benchmarks.
#ifndef SYMINTEGRATION_BENCHES_TIMING_HPP
#define SYMINTEGRATION_BENCHES_TIMING_HPP

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <utility>

// Time that passes, and time that this thread gets, which other load on the machine does not count towards.
const clockid_t wall = CLOCK_MONOTONIC, processor = CLOCK_THREAD_CPUTIME_ID;

inline double seconds_since(const timespec &start, clockid_t clock) {
    timespec end;
    clock_gettime(clock, &end);
    return static_cast<double>(end.tv_sec - start.tv_sec) + 1e-9 * static_cast<double>(end.tv_nsec - start.tv_nsec);
}

template <class Work> double seconds(Work &&work, clockid_t clock = processor) {
    timespec start;
    clock_gettime(clock, &start);
    work();
    return seconds_since(start, clock);
}

// The least time of each, run in turn so that both meet the same conditions.
template <class First, class Second>
std::pair<double, double> best_of(int rounds, First &&first, Second &&second, clockid_t clock = processor) {
    std::pair<double, double> best(1e99, 1e99);
    while (rounds-- > 0) {
        best = {std::min(best.first, seconds(first, clock)), std::min(best.second, seconds(second, clock))};
    }
    return best;
}

// A fast wrong answer is no result.
inline void require(bool holds, const char *what) {
    if (holds) return;
    std::printf("wrong result: %s\n", what);
    std::exit(1);
}

#endif

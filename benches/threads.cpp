// A batch of integrals, and one long sum, on two threads beside one.
#include "symintegration/all.hpp"
#include "timing.hpp"

using namespace symintegration;

int main() {
    const Symbolic x("x"), a("a");
    std::vector<Symbolic> integrands;
    Symbolic sum;
    for (int k = 1; k <= 200; ++k) {
        integrands.push_back((x ^ (k % 5)) * exp(a * x) * sin(k * x));
        integrands.push_back(1 / ((x ^ 4) + k * x * x + 1));
        integrands.push_back((x ^ (k % 4)) * sqrt(x * x + k));
        integrands.push_back((sec(k * x) ^ 3) * (tan(k * x) ^ 2));
        sum += integrands[4 * k - 1] + integrands[4 * k - 2];
    }
    Options one, two;
    two.threads = 2;
    std::printf("%-24s %12s %13s %7s\n", "threads", "1 thread, ms", "2 threads, ms", "speed");
    const auto race = [&](const char *name, auto work) {
        Symbolic serial, parallel;
        const auto [slow, fast] = best_of(10, [&] { serial = work(one); }, [&] { parallel = work(two); }, wall);
        require(serial == parallel, name);
        std::printf("%-24s %12.1f %13.1f %7.2f\n", name, 1e3 * slow, 1e3 * fast, slow / fast);
    };
    race("800 integrands", [&](const Options &how) { return integrate_batch(integrands, x, how).back().value; });
    race("a sum of 400 terms", [&](const Options &how) { return integrate_with(sum, x, how).value; });
}

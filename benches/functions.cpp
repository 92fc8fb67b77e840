// The functions that return latest after a deadline, each with the worst of many large and heavily shared arguments.
#include "../tests/scripts/heavy_calls.hpp"
#include "timing.hpp"

int main(int count, char **arguments) {
    si_budget budget = {};
    budget.size = sizeof budget;
    budget.work = UINT64_MAX;
    budget.microseconds = 2000;
    std::map<std::string, std::pair<double, std::string>> worst;
    const int width = count > 1 ? std::atoi(arguments[1]) : 20000;
    HeavyCalls(width).run([&](const std::string &name, const std::string &described, const auto &call) {
        si_set_budget(&budget, nullptr);
        const double late = 1e3 * seconds(call) - 1e-3 * static_cast<double>(budget.microseconds);
        si_set_budget(nullptr, nullptr);
        si_release_memory();
        worst[name] = std::max(worst[name], {late, described});
    });
    std::multimap<double, std::string, std::greater<>> ranking;
    for (const auto &[name, call] : worst) ranking.emplace(call.first, name + " with " + call.second);
    std::printf("late by, ms, for a deadline of 2 ms and arguments of %d terms: the worst of %zu functions\n", width, worst.size());
    for (const auto &[late, call] : ranking) {
        std::printf("%8.2f  %s\n", late, call.c_str());
        if (late < 3) break;
    }
}

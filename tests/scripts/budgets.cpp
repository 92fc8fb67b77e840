// Every function obeys a raised cancel flag, and ends under a small budget however heavy its arguments are.
// Written out as trees, the towers have 2^30 nodes or more: a walk that escapes the budget does not come back.
#include <unistd.h>

#include <csignal>

#include "heavy_calls.hpp"

static std::string running;

static void give_up(int) {
    const std::string message = running + " does not return\n";
    _exit(write(STDOUT_FILENO, message.data(), message.size()) ? 1 : 2);
}

int main() {
    std::signal(SIGALRM, give_up);
    si_cancel_flag *raised = si_cancel_flag_new();
    si_cancel_flag_set(raised, true);
    si_budget small = {};
    small.size = sizeof small;
    small.work = 20000;
    int failures = 0, stopped = 0;
    HeavyCalls(4000).run([&](const std::string &name, const std::string &arguments, const auto &call) {
        running = name + " with " + arguments;
        alarm(60);
        si_set_budget(nullptr, raised);
        const si_result cancelled = call();
        si_set_budget(&small, nullptr);
        const si_result limited = call();
        si_set_budget(nullptr, nullptr);
        stopped += limited == SI_OUT_OF_BUDGET;
        const bool obeys = cancelled == SI_CANCELLED || without_budget.count(name);
        if (obeys && limited != SI_INTERNAL && limited != SI_NULL_ARGUMENT) return;
        std::printf("%s gives %d when cancelled and %d under a budget: %s\n", running.c_str(), cancelled, limited, si_last_error());
        ++failures;
    });
    // Otherwise the arguments are refused before any work is done.
    const bool were_heavy = stopped > 1000;
    if (!were_heavy) std::printf("only %d calls used their budget\n", stopped);
    return failures != 0 || !were_heavy;
}

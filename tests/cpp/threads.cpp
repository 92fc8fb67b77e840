// Shared handles, parallel integration, and budgets.
#include <thread>

#include "check.hpp"

using namespace symintegration;

const Symbolic x("x"), a("a");

Symbolic long_sum() {
    Symbolic sum = exp(x * x * x) / ln(x) + (x ^ x) + (x ^ x) * ln(x);
    for (int k = 1; k <= 20; ++k) sum += (x ^ (k % 3)) * sin(k * x) + sqrt(x + k) / x + a / (x * x + k);
    return sum;
}

void eight_threads_share_handles() {
    // The sum has terms that are not yet sorted in, so the threads race to read it first.
    const Symbolic sum = long_sum(), f = x * exp(a * x), m("m", 3, 3);
    const Compiled compiled = compile(f, {x, a});
    const auto work = [&] {
        const double point[] = {1, 2};
        return printed(df(sum, x)) + printed(integrate(f, x)) + printed(det(m)) + printed(compiled(point));
    };
    vector<string> results(8);
    vector<thread> threads;
    Symbolic::subst_count = 5;
    for (string &result : results) {
        threads.emplace_back([&] {
            if (Symbolic::subst_count == 0) result = work();
            Symbolic::auto_expand = 0;
        });
    }
    for (thread &running : threads) running.join();
    CHECK(Symbolic::auto_expand == 1 && results == vector<string>(8, work()));
}

void parallel_results_are_the_serial_ones() {
    Options four;
    four.threads = 4;
    const Symbolic sum = long_sum(), solvable = sum - exp(x * x * x) / ln(x);
    for (const Symbolic &f : {sum, solvable}) PRINTS(printed(integrate(f, x)), integrate_with(f, x, four).value);
    const vector<Symbolic> terms = operands(sum);
    const vector<Antiderivative> batch = integrate_batch(terms, x, four);
    CHECK(batch.size() == terms.size() && integrate_batch({}, x, four).empty());
    for (size_t k = 0; k < batch.size(); ++k) {
        const Antiderivative alone = integrate_with(terms[k], x);
        CHECK(batch[k].value == alone.value && batch[k].outcome == alone.outcome);
    }
}

void each_limit_stops_a_call() {
    const Symbolic nested = parse("exp(sin(x)/ln(x+tan(x)))"), big = (Symbolic(3) ^ 400000) + 1;
    Budget little, brief, watched;
    little.work = 2000;
    brief.microseconds = 1000;
    CancelFlag flag;
    watched.cancel = &flag;
    brief.work = watched.work = UINT64_MAX;
    {
        const BudgetScope outer(little);
        {
            const BudgetScope inner(brief);
            FAILS(DeadlinePassed, df(nested, x, 1000));
            FAILS(DeadlinePassed, big / ((Symbolic(7) ^ 200000) + 2));
        }
        FAILS(OutOfBudget, df(nested, x, 1000));
        CHECK(integrate_with(parse("1/(x^8+a*x+1)^5"), x).outcome == Outcome::out_of_budget);
    }
    const BudgetScope scope(watched);
    thread canceller([&] { flag.cancel(); });
    FAILS(Cancelled, df(nested, x, 1000));
    canceller.join();
    FAILS(Cancelled, integrate_batch({x, x}, x));
    flag.reset();
    PRINTS("1", df(x, x));
}

int main() {
    eight_threads_share_handles();
    parallel_results_are_the_serial_ones();
    each_limit_stops_a_call();
    return report();
}

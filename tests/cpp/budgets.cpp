// Budgets nest, bound memory and shared expressions, and leave their operands whole.
#include "check.hpp"

using namespace symintegration;

const Symbolic x("x"), y("y");

Budget limited(uint64_t Budget::*limit, uint64_t value) {
    Budget budget;
    budget.*limit = value;
    return budget;
}

void the_stricter_limit_holds() {
    const Symbolic power = parse("(x+y+z+1)^20"), endless = parse("(x+y+z+w+v)^70");
    const Budget ample = limited(&Budget::work, UINT64_MAX);
    for (const Budget &inner : {Budget(), ample}) {
        const BudgetScope first(limited(&Budget::work, 1000)), second(inner);
        FAILS(OutOfBudget, expand(power));
    }
    {
        const BudgetScope outer(limited(&Budget::microseconds, 1)), middle(ample), inner(limited(&Budget::microseconds, 1ull << 40));
        FAILS(DeadlinePassed, expand(endless));
    }
    {
        const BudgetScope outer(limited(&Budget::memory, 10000)), inner(limited(&Budget::memory, UINT64_MAX));
        FAILS(OutOfMemory, expand(power));
    }
    CancelFlag flags[3];
    Budget watching[3];
    for (int k = 0; k < 3; ++k) watching[k].cancel = &flags[k];
    const BudgetScope outer(watching[0]);
    {
        const BudgetScope middle(watching[1]), plain(ample), inner(watching[2]);
        for (const CancelFlag &flag : flags) {
            flag.cancel();
            FAILS(Cancelled, x + y);
            flag.reset();
        }
    }
    flags[2].cancel();
    CHECK(operands(expand(power)).size() == 1771);
}

void memory_is_bounded() {
    const Symbolic f = parse("3^600000*(a + b + c + d + f + g)^20 + 1/x"), copy = f;
    const Symbolic hard = parse("(x^40+a*x+b)/((x^3+a*x+b)^9*(x^4+c*x+d)^8)");
    {
        const BudgetScope scope(limited(&Budget::memory, 20 << 20));
        FAILS(OutOfMemory, together(f));
        // What is freed on the way does not count, and each call starts anew.
        for (int k = 0; k < 3; ++k) PRINTS("0", factor(parse("(x+y+1)^30 - (x+y+1)^29*(x+y) - (x+y+1)^29")));
    }
    {
        // A method that runs out of memory does not pass for one that has found nothing.
        const BudgetScope scope(limited(&Budget::memory, 50000));
        FAILS(OutOfMemory, integrate(hard, x));
    }
    CHECK(compare_structure(f, copy) == 0 && compare_structure(f, parse("3^600000*(a + b + c + d + f + g)^20 + 1/x")) == 0);
}

Symbolic tower(Symbolic f) {
    for (int k = 0; k < 50; ++k) f = sin(f) + cos(f);
    return f;
}

void shared_expressions_cost_their_graph() {
    const Symbolic first = tower(x), second = tower(x), other = tower(y);
    Symbolic named = string(100000, 'a');
    for (int k = 0; k < 8; ++k) named = sin(named) + cos(named);
    Symbolic sum = parse("a + b + c + d + f + g + h + j + k + l + m + n"), growing;
    for (int k = 0; k < 3000; ++k) growing += x ^ k;
    const BudgetScope scope(limited(&Budget::work, 20000));
    CHECK(first == second && compare_structure(first, second) == 0 && compare_structure(first, other) == -1);
    CHECK(has(sin(first), first) && symbols_of(parse("y + x*y")).size() == 2);
    sum += first;
    sum -= second;
    CHECK(operands(Symbolic(sum)).size() == 12);
    FAILS(TooLarge, to_string(first));
    FAILS(OutOfBudget, to_string(named));
    FAILS(OutOfBudget, to_latex(named));
    FAILS(OutOfBudget, printed(named));

    // Terms that += has left waiting are sorted in by the first call that reads the sum, under its budget.
    const Symbolic waiting = growing;
    {
        const BudgetScope tight(limited(&Budget::work, 100));
        FAILS(OutOfBudget, list_of({waiting}));
        FAILS(OutOfBudget, growing += sum * y + growing);
    }
    CHECK(operands(waiting).size() == 3000 && hash_of(waiting) == hash_of(growing));
}

int main() {
    CHECK(si_pop_budget() == SI_INVALID_ARGUMENT);
    the_stricter_limit_holds();
    memory_is_bounded();
    shared_expressions_cost_their_graph();
    release_memory();
    return report();
}

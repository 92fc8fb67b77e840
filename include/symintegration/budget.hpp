// Work budgets, deadlines and cancel flags.
#ifndef SYMINTEGRATION_BUDGET_HPP
#define SYMINTEGRATION_BUDGET_HPP

#include <cstdint>

#include "detail/handle.hpp"

namespace symintegration {

// A flag that any thread may raise to stop the calls that watch it.
class CancelFlag {
public:
    CancelFlag() : flag_(si_cancel_flag_new()) {}
    CancelFlag(const CancelFlag &) = delete;
    CancelFlag &operator=(const CancelFlag &) = delete;
    ~CancelFlag() { si_cancel_flag_free(flag_); }

    void cancel() const { si_cancel_flag_set(flag_, true); }
    void reset() const { si_cancel_flag_set(flag_, false); }
    bool is_cancelled() const { return si_cancel_flag_is_raised(flag_); }
    const si_cancel_flag *handle() const { return flag_; }

private:
    si_cancel_flag *flag_;
};

// The limits of one call. Zero stands for the default.
struct Budget {
    std::uint64_t work = 0;              // units of some 20 ns; by default a second or two's worth
    std::uint64_t microseconds = 0;      // from the start of the call; by default no deadline
    const CancelFlag *cancel = nullptr;  // must outlive the BudgetScope
};

// While it lives, each call on this thread runs under the budget. Scopes nest.
class BudgetScope {
public:
    explicit BudgetScope(const Budget &budget) : budget_(budget), outer_(innermost()) { enter(this); }
    BudgetScope(const BudgetScope &) = delete;
    BudgetScope &operator=(const BudgetScope &) = delete;
    ~BudgetScope() { enter(outer_); }

private:
    static const BudgetScope *&innermost() {
        static thread_local const BudgetScope *scope = nullptr;
        return scope;
    }

    static void enter(const BudgetScope *scope) {
        innermost() = scope;
        const Budget budget = scope ? scope->budget_ : Budget();
        si_budget limits = detail::default_options<si_budget>();
        limits.work = budget.work;
        limits.microseconds = budget.microseconds;
        si_set_budget(&limits, budget.cancel ? budget.cancel->handle() : nullptr);
    }

    Budget budget_;
    const BudgetScope *outer_;
};

}  // namespace symintegration

#endif

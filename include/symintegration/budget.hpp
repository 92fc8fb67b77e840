// Work budgets, deadlines and cancel flags.
#ifndef SYMINTEGRATION_BUDGET_HPP
#define SYMINTEGRATION_BUDGET_HPP
#include "detail/hide_macros.h"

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
    std::uint64_t memory = 0;            // bytes held at once, beyond the operands; by default 1 GiB
    std::uint64_t stack = 0;             // bytes of the caller's stack; by default what the system says is left
};

// While it lives, each call on this thread runs under the budget. Scopes nest: where both set a limit the stricter
// holds, and each cancel flag stays watched. Only UINT64_MAX work together with a deadline lifts an outer limit of work.
class BudgetScope {
public:
    explicit BudgetScope(const Budget &budget) {
        si_budget limits = detail::default_options<si_budget>();
        limits.work = budget.work;
        limits.microseconds = budget.microseconds;
        limits.memory = budget.memory;
        limits.stack = budget.stack;
        si_push_budget(&limits, budget.cancel ? budget.cancel->handle() : nullptr);
    }
    BudgetScope(const BudgetScope &) = delete;
    BudgetScope &operator=(const BudgetScope &) = delete;
    ~BudgetScope() { si_pop_budget(); }
};

// Frees now what later calls would free bit by bit: what stopped calls had built. Also frees the spare stacks.
inline void release_memory() { si_release_memory(); }

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

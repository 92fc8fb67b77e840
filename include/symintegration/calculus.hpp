// Derivatives and integrals.
#ifndef SYMINTEGRATION_CALCULUS_HPP
#define SYMINTEGRATION_CALCULUS_HPP
#include "detail/hide_macros.h"

#include "symbolic.hpp"

// The derivative of the given order, by a symbol, a dependent symbol or a derivative of one.
// As in the original, nothing depends on a compound x such as sin(t).
inline Symbolic df(const Symbolic &f, const Symbolic &x, unsigned order = 1) {
    using namespace symintegration::detail;
    const si_kind_t kind = si_kind(x.handle());
    const bool is_compound = kind == SI_KIND_SUM || kind == SI_KIND_PRODUCT || kind == SI_KIND_POWER ||
                             (kind == SI_KIND_CALL && make_string(si_name, x) != "partial");
    if (is_compound) return order == 0 ? f : make(si_multiply, Symbolic(), f);
    return settled(make(si_differentiate, f, x, order));
}

// An antiderivative, checked and not multiplied out. What cannot be integrated comes back as int(f,x).
inline Symbolic integrate(const Symbolic &f, const Symbolic &x) {
    return symintegration::detail::make(si_integrate, f, x);
}

// Integrates so many times.
inline Symbolic integrate(const Symbolic &f, const Symbolic &x, unsigned times) {
    Symbolic result = f;
    for (; times > 0 && result.valid(); --times) result = integrate(result, x);
    return result;
}

// The definite integral. A divergent one is Inf or -Inf, or else fails with Divergent.
inline Symbolic integrate(const Symbolic &f, const Symbolic &x, const Symbolic &lower, const Symbolic &upper) {
    return symintegration::detail::make(si_integrate_definite, f, x, lower, upper);
}

inline Equation df(const Equation &equation, const Symbolic &x, unsigned order = 1) {
    return Equation(df(equation.lhs, x, order), df(equation.rhs, x, order));
}

inline Equation integrate(const Equation &equation, const Symbolic &x) {
    return Equation(integrate(equation.lhs, x), integrate(equation.rhs, x));
}

inline Symbolic Symbolic::df(const Symbolic &x) const { return ::df(*this, x); }
inline Symbolic Symbolic::integrate(const Symbolic &x) const { return ::integrate(*this, x); }

namespace symintegration {

// What to ask of an antiderivative.
struct Options {
    bool real = false;        // ln(abs(u)) for ln(u), so that a real integrand has a real antiderivative
    bool elementary = false;  // no special function that the integrand does not hold
    unsigned threads = 0;     // for a long sum or a batch, with the same results; below 2, none is started
};

enum class Outcome {
    solved = SI_OUTCOME_SOLVED,
    non_elementary = SI_OUTCOME_NON_ELEMENTARY,  // not found, and proved to have no elementary form
    not_found = SI_OUTCOME_NOT_FOUND,
    out_of_budget = SI_OUTCOME_OUT_OF_BUDGET
};

struct Antiderivative {
    Symbolic value;  // unless solved, it holds int(g,x) for the terms g that are left
    Outcome outcome;
};

namespace detail {

inline si_integrate_options c_options(const Options &options) {
    si_integrate_options converted = default_options<si_integrate_options>();
    converted.real = options.real;
    converted.elementary = options.elementary;
    converted.threads = options.threads;
    return converted;
}

// Calls a C function whose last parameters are the options, the outcome and the antiderivative.
template <class Function, class... Args>
Antiderivative antiderivative(const Options &options, Function function, const Args &...args) {
    const si_integrate_options how = c_options(options);
    si_outcome_t outcome = SI_OUTCOME_NOT_FOUND;
    Symbolic value = detail::make(function, args..., &how, &outcome);
    return {std::move(value), static_cast<Outcome>(outcome)};
}

}  // namespace detail

// `integrate` with options, and with the reason when there is no answer.
inline Antiderivative integrate_with(const Symbolic &f, const Symbolic &x, const Options &options = Options()) {
    return detail::antiderivative(options, si_integrate_with, f, x);
}

// Each integrand gets the whole work budget; a deadline or cancel flag holds for the batch.
inline std::vector<Antiderivative> integrate_batch(const std::vector<Symbolic> &integrands, const Symbolic &x,
                                                   const Options &options = Options()) {
    const si_integrate_options how = detail::c_options(options);
    std::vector<si_outcome_t> outcomes(integrands.size());
    const Symbolic values = detail::make(si_integrate_batch, integrands, x, &how, outcomes.data());
    std::vector<Antiderivative> results;
    for (Symbolic &value : detail::operands_of(values.handle())) {
        results.push_back({std::move(value), static_cast<Outcome>(outcomes[results.size()])});
    }
    return results;
}

inline Status try_integrate(const Symbolic &f, const Symbolic &x, Symbolic &out) {
    return attempt([&] { detail::assign_valid(out, ::integrate(f, x)); });
}

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

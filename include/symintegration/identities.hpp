// Comparing expressions, and rewriting them by identities.
#ifndef SYMINTEGRATION_IDENTITIES_HPP
#define SYMINTEGRATION_IDENTITIES_HPP
#include "detail/hide_macros.h"

#include "symbolic.hpp"

namespace symintegration {

// How two expressions compare for all real values of their symbols at which both are finite.
enum class Agreement {
    undecided = SI_AGREEMENT_UNDECIDED,  // too few points could be evaluated
    proved = SI_AGREEMENT_PROVED,        // shown by exact algebra
    numerical = SI_AGREEMENT_NUMERICAL,  // they agree at every sample point, of every sign
    differs = SI_AGREEMENT_DIFFERS
};

struct Comparison {
    Agreement agreement;
    Equations witness;  // values of the symbols at which the expressions differ

    bool holds() const { return agreement == Agreement::proved || agreement == Agreement::numerical; }
};

namespace detail {

template <class Function, class... Args> Comparison comparison(Function function, const Args &...args) {
    si_expr *witness = nullptr;
    const si_agreement_t agreement = detail::get<si_agreement_t>(function, args..., &witness);
    return {static_cast<Agreement>(agreement), equations_of(Symbolic::adopt(witness))};
}

}  // namespace detail

inline Comparison compare_values(const Symbolic &a, const Symbolic &b) { return detail::comparison(si_equivalent, a, b); }

inline Comparison compare_derivatives(const Symbolic &a, const Symbolic &b, const Symbolic &x) {
    return detail::comparison(si_differ_by_constant, a, b, x);
}

// Whether a and b are proved equal or agree numerically.
inline bool equivalent(const Symbolic &a, const Symbolic &b) { return compare_values(a, b).holds(); }

// The same for their derivatives: whether they are antiderivatives of one function.
inline bool differ_by_constant(const Symbolic &a, const Symbolic &b, const Symbolic &x) {
    return compare_derivatives(a, b, x).holds();
}

// Circular and hyperbolic functions are treated alike.
enum class Rewrite {
    expand_logarithms = SI_REWRITE_EXPAND_LOGARITHMS,  // for the factors that are known to be positive
    combine_logarithms = SI_REWRITE_COMBINE_LOGARITHMS,
    expand_trigonometric = SI_REWRITE_EXPAND_TRIGONOMETRIC,    // splits sums and multiples up to 12 in angles
    combine_trigonometric = SI_REWRITE_COMBINE_TRIGONOMETRIC,  // products and powers become sums
    to_sines_and_cosines = SI_REWRITE_TO_SINES_AND_COSINES,
    to_exponentials = SI_REWRITE_TO_EXPONENTIALS
};

// The value is kept under the symbols' assumptions. With `force`, every argument of a logarithm counts as positive.
inline Symbolic rewrite(const Symbolic &f, Rewrite how, bool force = false) {
    return detail::make(si_rewrite, f, static_cast<int>(how), force);
}

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

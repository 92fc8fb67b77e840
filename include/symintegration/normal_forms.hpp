// Normal forms and the test for zero. Whatever is not rational, such as sin(x), counts as one more variable.
// Results keep their form; the arithmetic operators multiply them out again.
#ifndef SYMINTEGRATION_NORMAL_FORMS_HPP
#define SYMINTEGRATION_NORMAL_FORMS_HPP
#include "detail/hide_macros.h"

#include "symbolic.hpp"

namespace symintegration {

// The product of the irreducible factors over the rationals.
inline Symbolic factor(const Symbolic &f) { return detail::make(si_factor, f); }

// The product of powers of coprime square-free factors.
inline Symbolic square_free(const Symbolic &f) { return detail::make(si_square_free, f); }

// One fraction in lowest terms with a factored denominator.
inline Symbolic together(const Symbolic &f) { return detail::make(si_together, f); }

// One fraction in lowest terms, multiplied out above and below.
inline Symbolic cancel(const Symbolic &f) { return detail::make(si_cancel, f); }

// Partial fractions in x, which is a symbol or a call of a function.
inline Symbolic apart(const Symbolic &f, const Symbolic &x) { return detail::make(si_apart, f, x); }

// The terms of the expanded expression, grouped by their power of x.
inline Symbolic collect(const Symbolic &f, const Symbolic &x) { return detail::make(si_collect, f, x); }

// A short form with the same value for all real values of the symbols; never longer than f.
inline Symbolic simplify(const Symbolic &f) { return detail::make(si_simplify, f); }

enum class ZeroTest {
    undecided = SI_ZERO_TEST_UNDECIDED,                // too few points could be evaluated
    zero = SI_ZERO_TEST_ZERO,                          // proved by exact algebra
    numerically_zero = SI_ZERO_TEST_NUMERICALLY_ZERO,  // zero at every sample point, but not proved
    non_zero = SI_ZERO_TEST_NON_ZERO
};

// Whether f vanishes for all real values of its symbols, and whether that is proved.
inline ZeroTest zero_test(const Symbolic &f) {
    return static_cast<ZeroTest>(detail::get<si_zero_test_t>(si_zero_test, f));
}

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

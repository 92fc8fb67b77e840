// The calculus functions that later versions of SymIntegration added. They are templates, and where they can be are
// found only through their arguments, so that programs written before may have their own of these names.
#ifndef SYMINTEGRATION_LATER_ADDITIONS_HPP
#define SYMINTEGRATION_LATER_ADDITIONS_HPP
#include "detail/hide_macros.h"

#include <cmath>

#include "asymptotics.hpp"
#include "calculus.hpp"
#include "functions.hpp"
#include "identities.hpp"
#include "lists.hpp"
#include "normal_forms.hpp"
#include "rewriting.hpp"
#include "solve.hpp"

namespace symintegration {
namespace by_argument {

// Puts in the value, and a double for e.
template <class = void> Symbolic evalf(const Symbolic &f, const Symbolic &x, const Symbolic &value) {
    return f[Equations{x == value, SymbolicConstant::e == std::exp(1.0)}];
}

// A short form, with products of sines and cosines as sums.
template <class = void> Symbolic simplify(const Symbolic &f, const Symbolic &, const Symbolic & = Symbolic()) {
    const Symbolic u("u"), sums = rewrite(symintegration::simplify(f), Rewrite::combine_trigonometric);
    return sums[Equations{(u, 1 / cos(u) == sec(u)), (u, 1 / sin(u) == csc(u))}];
}

// So many terms about the point, multiplied out.
template <class = void> Symbolic taylorseries(const Symbolic &f, const Symbolic &x, double point, int terms) {
    const bool is_whole = point == std::floor(point) && std::fabs(point) < 1e15;
    return detail::settled(series(f, x, is_whole ? Symbolic(static_cast<long long>(point)) : Symbolic(point), terms));
}

template <class = void>
Symbolic fractionintegrate(const Symbolic &numerator, const Symbolic &denominator, const Symbolic &x) {
    return ::integrate(detail::make(si_divide, numerator, denominator), x);
}

// The first root.
template <class = void> Symbolic solvenonlinear(const Symbolic &f, const Symbolic &x) {
    const Equations roots = ::solve(f, x);
    return roots.empty() ? detail::no_value(SymbolicError::Unsolved, "no root was found") : roots.front().rhs;
}

template <class = void> Symbolic factorialsym(const Symbolic &n) { return ::factorial(n); }

}  // namespace by_argument
}  // namespace symintegration

// The series through the degree n.
template <class = void> Symbolic hypergeometric_1F1(double a, double b, const Symbolic &z, int n) {
    const Symbolic t("t");
    return symintegration::series(symintegration::call("hyp1f1", {a, b, t}), t, 0, n + 1)[t == z];
}

template <class = void> Symbolic factorials(int n) { return factorial(Symbolic(n)); }

template <class = void> Symbolic combinationss(int n, int k) {
    return k < 0 || k > n ? Symbolic() : factorials(n) / (factorials(k) * factorials(n - k));
}

template <class = void> Symbolic divisions(const Symbolic &a, const Symbolic &b) { return a / b; }

#include "detail/restore_macros.h"
#endif

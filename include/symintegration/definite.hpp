// Principal values and quadrature. The definite `integrate` is in calculus.hpp.
#ifndef SYMINTEGRATION_DEFINITE_HPP
#define SYMINTEGRATION_DEFINITE_HPP
#include "detail/hide_macros.h"

#include "symbolic.hpp"

namespace symintegration {

// Cauchy's principal value: each pole inside the interval, and a pair of infinite ends, is approached symmetrically.
inline Symbolic principal_value(const Symbolic &f, const Symbolic &x, const Symbolic &lower, const Symbolic &upper) {
    return detail::make(si_principal_value, f, x, lower, upper);
}

struct Quadrature {
    double value;
    double imaginary;  // the imaginary part: 0 for a real integrand
    double error;      // an estimate of the absolute error
};

// The integral by adaptive quadrature. f holds no symbol but x.
inline Quadrature nintegrate(const Symbolic &f, const Symbolic &x, const Symbolic &lower, const Symbolic &upper) {
    const si_quadrature result = detail::get<si_quadrature>(si_nintegrate, f, x, lower, upper);
    return {result.value.re, result.value.im, result.error};
}

struct BoundedQuadrature {
    double value;
    double imaginary;
    double error;
    bool is_bound;  // whether the error is a proved bound, and not only an estimate
};

// nintegrate, which also says whether its error is a proved bound.
inline BoundedQuadrature nintegrate_bounded(const Symbolic &f, const Symbolic &x, const Symbolic &lower,
                                            const Symbolic &upper) {
    const si_bounded_quadrature result = detail::get<si_bounded_quadrature>(si_nintegrate_bounded, f, x, lower, upper);
    return {result.value.re, result.value.im, result.error, result.is_bound};
}

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

// Laplace and Fourier transforms. What is not found is the error Unsolved.
#ifndef SYMINTEGRATION_TRANSFORMS_HPP
#define SYMINTEGRATION_TRANSFORMS_HPP
#include "detail/hide_macros.h"

#include "symbolic.hpp"

namespace symintegration {

// The integral of f*e^(-s*t) from just below 0 to infinity, for all large s.
inline Symbolic laplace(const Symbolic &f, const Symbolic &t, const Symbolic &s) {
    return detail::make(si_laplace, f, t, s);
}

// The function of t > 0, with any impulses at 0, whose Laplace transform is f.
inline Symbolic inverse_laplace(const Symbolic &f, const Symbolic &s, const Symbolic &t) {
    return detail::make(si_inverse_laplace, f, s, t);
}

// The integral of f*e^(-i*k*x) over the whole line, for real k.
inline Symbolic fourier(const Symbolic &f, const Symbolic &x, const Symbolic &k) {
    return detail::make(si_fourier, f, x, k);
}

// The integral of f*e^(i*k*x)/(2*pi) over the whole line.
inline Symbolic inverse_fourier(const Symbolic &f, const Symbolic &k, const Symbolic &x) {
    return detail::make(si_inverse_fourier, f, k, x);
}

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

// Derivatives and integrals.
#ifndef SYMINTEGRATION_CALCULUS_HPP
#define SYMINTEGRATION_CALCULUS_HPP

#include "symbolic.hpp"

// The derivative of the given order.
inline Symbolic df(const Symbolic &f, const Symbolic &x, unsigned order = 1) {
    return symintegration::detail::settled(symintegration::detail::make(si_differentiate, f, x, order));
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

// The definite integral.
inline Symbolic integrate(const Symbolic &f, const Symbolic &x, const Symbolic &lower, const Symbolic &upper) {
    return symintegration::detail::make(si_integrate_definite, f, x, lower, upper);
}

namespace symintegration {

inline Status try_integrate(const Symbolic &f, const Symbolic &x, Symbolic &out) {
    return attempt([&] { detail::assign_valid(out, ::integrate(f, x)); });
}

}  // namespace symintegration

#endif

// Bessel and Airy functions and their kin, with the conventions of mpmath.
//
// Programs use these names for their own things. So a plain call finds them by an argument that is a Symbolic,
// and prefers any other function that fits. Where a variable has the name, write symintegration::beta(a, b).
#ifndef SYMINTEGRATION_SPECIAL_FUNCTIONS_HPP
#define SYMINTEGRATION_SPECIAL_FUNCTIONS_HPP
#include "detail/hide_macros.h"

#include "piecewise.hpp"

namespace symintegration {

// They are templates so that a program's own function wins a tie.
template <class = void> Symbolic besselj(detail::Operand order, detail::Operand z) {
    return detail::call_with("besselj", order, z);
}
template <class = void> Symbolic bessely(detail::Operand order, detail::Operand z) {
    return detail::call_with("bessely", order, z);
}
template <class = void> Symbolic besseli(detail::Operand order, detail::Operand z) {
    return detail::call_with("besseli", order, z);
}
template <class = void> Symbolic besselk(detail::Operand order, detail::Operand z) {
    return detail::call_with("besselk", order, z);
}
template <class = void> Symbolic airyai(detail::Operand z) {
    return detail::call_with("airyai", z);
}
template <class = void> Symbolic airybi(detail::Operand z) {
    return detail::call_with("airybi", z);
}
template <class = void> Symbolic airyaiprime(detail::Operand z) {
    return detail::call_with("airyaiprime", z);
}
template <class = void> Symbolic airybiprime(detail::Operand z) {
    return detail::call_with("airybiprime", z);
}
// Tricomi's confluent hypergeometric function.
template <class = void> Symbolic hyperu(detail::Operand a, detail::Operand b, detail::Operand z) {
    return detail::call_with("hyperu", a, b, z);
}
template <class = void> Symbolic beta(detail::Operand a, detail::Operand b) {
    return detail::call_with("beta", a, b);
}
template <class = void> Symbolic binomial(detail::Operand n, detail::Operand k) {
    return detail::call_with("binomial", n, k);
}
// It has values between -1 and 1 only.
template <class = void> Symbolic erfinv(detail::Operand y) {
    return detail::call_with("erfinv", y);
}
// Lambert's W: the principal branch, and any other.
template <class = void> Symbolic lambertw(detail::Operand z) {
    return detail::call_with("lambertw", z);
}
template <class = void> Symbolic lambertw(detail::Operand z, detail::Operand branch) {
    return detail::call_with("lambertw", z, branch);
}

namespace by_argument {
using symintegration::airyai;
using symintegration::airyaiprime;
using symintegration::airybi;
using symintegration::airybiprime;
using symintegration::besseli;
using symintegration::besselj;
using symintegration::besselk;
using symintegration::bessely;
using symintegration::beta;
using symintegration::binomial;
using symintegration::erfinv;
using symintegration::hyperu;
using symintegration::lambertw;
}  // namespace by_argument
}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

// The numeric values of expressions. For real ones, see the conversions of Symbolic.
#ifndef SYMINTEGRATION_VALUES_HPP
#define SYMINTEGRATION_VALUES_HPP
#include "detail/hide_macros.h"

#include <complex>

#include "symbolic.hpp"

namespace symintegration {

// The principal value of an expression without symbols.
inline std::complex<double> to_complex(const Symbolic &f) {
    const si_complex z = detail::get<si_complex>(si_to_complex, f);
    return {z.re, z.im};
}

// The same where the equations give a number for each symbol: to 12 digits, however much cancels.
inline std::complex<double> evaluate(const Symbolic &f, const Equations &values) {
    const si_complex z = detail::get<si_complex>(si_evaluate, f, values);
    return {z.re, z.im};
}

// The parts of an exact number in lowest terms. Anything else fails with NotDouble.
inline Symbolic numerator_of(const Symbolic &f) { return detail::make(si_numerator, f); }
inline Symbolic denominator_of(const Symbolic &f) { return detail::make(si_denominator, f); }

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

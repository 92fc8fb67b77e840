// Limits, series and signs.
#ifndef SYMINTEGRATION_ASYMPTOTICS_HPP
#define SYMINTEGRATION_ASYMPTOTICS_HPP

#include "symbolic.hpp"

namespace symintegration {

// From where a point is approached.
enum class Side { both = SI_SIDE_BOTH, below = SI_SIDE_BELOW, above = SI_SIDE_ABOVE };

enum class Sign {
    unknown = SI_SIGN_UNKNOWN,
    negative = SI_SIGN_NEGATIVE,
    zero = SI_SIGN_ZERO,
    positive = SI_SIGN_POSITIVE
};

// The point may be INFINITY or -INFINITY. A limit that does not exist fails with Undefined. One that depends on the
// sign of a parameter, or is not found, stays as limit(f,x,point,side) and is taken again after each substitution.
inline Symbolic limit(const Symbolic &f, const Symbolic &x, const Symbolic &point, Side side = Side::both) {
    return detail::make(si_limit, f, x, point, static_cast<si_side_t>(side));
}

// The terms below the power `order` of x - point, or of 1/x if the point is infinite.
inline Symbolic series(const Symbolic &f, const Symbolic &x, const Symbolic &point, int order) {
    return detail::make(si_series, f, x, point, order);
}

// An antiderivative as a series: its terms below the power `order`, without a constant.
inline Symbolic integrate_series(const Symbolic &f, const Symbolic &x, const Symbolic &point, int order) {
    return detail::make(si_integrate_series, f, x, point, order);
}

// The sign that f has for all values of its symbols that their assumptions allow.
inline Sign sign_of(const Symbolic &f) { return static_cast<Sign>(detail::get<si_sign_t>(si_sign_of, f)); }

}  // namespace symintegration

#endif

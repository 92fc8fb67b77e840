// Limits and series.
#ifndef SYMINTEGRATION_ASYMPTOTICS_HPP
#define SYMINTEGRATION_ASYMPTOTICS_HPP
#include "detail/hide_macros.h"

#include "symbolic.hpp"

namespace symintegration {

// From where a point is approached.
enum class Side { both = SI_SIDE_BOTH, below = SI_SIDE_BELOW, above = SI_SIDE_ABOVE };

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

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

// The functions. A call with a plain number still reaches the C library, where that has the function.
#ifndef SYMINTEGRATION_FUNCTIONS_HPP
#define SYMINTEGRATION_FUNCTIONS_HPP
#include "detail/hide_macros.h"

#include "operators.hpp"

namespace symintegration {

// Any function that `parse` knows, such as call("polylog", {2, x}).
inline Symbolic call(const std::string &name, const std::vector<Symbolic> &arguments) {
    return detail::settled(detail::make(si_call, name, arguments));
}

// A list as one value, for the arguments of hyp_pfq and cases.
inline Symbolic list_of(const std::vector<Symbolic> &items) {
    return Symbolic::adopt(si_expr_clone(detail::argument(items)));
}

}  // namespace symintegration

#define SYMINTEGRATION_FUNCTION(name)                                                            \
    inline Symbolic name(const Symbolic &u) {                                                    \
        return symintegration::detail::settled(symintegration::detail::make(si_call, #name, u)); \
    }

SYMINTEGRATION_FUNCTION(sin)
SYMINTEGRATION_FUNCTION(cos)
SYMINTEGRATION_FUNCTION(tan)
SYMINTEGRATION_FUNCTION(cot)
SYMINTEGRATION_FUNCTION(sec)
SYMINTEGRATION_FUNCTION(csc)
SYMINTEGRATION_FUNCTION(asin)
SYMINTEGRATION_FUNCTION(acos)
SYMINTEGRATION_FUNCTION(atan)
SYMINTEGRATION_FUNCTION(acot)
SYMINTEGRATION_FUNCTION(asec)
SYMINTEGRATION_FUNCTION(acsc)
SYMINTEGRATION_FUNCTION(sinh)
SYMINTEGRATION_FUNCTION(cosh)
SYMINTEGRATION_FUNCTION(tanh)
SYMINTEGRATION_FUNCTION(coth)
SYMINTEGRATION_FUNCTION(sech)
SYMINTEGRATION_FUNCTION(csch)
SYMINTEGRATION_FUNCTION(asinh)
SYMINTEGRATION_FUNCTION(acosh)
SYMINTEGRATION_FUNCTION(exp)
SYMINTEGRATION_FUNCTION(ln)
SYMINTEGRATION_FUNCTION(sqrt)
SYMINTEGRATION_FUNCTION(gamma)
#undef SYMINTEGRATION_FUNCTION

inline Symbolic log(const Symbolic &base, const Symbolic &u) { return symintegration::call("log", {base, u}); }
inline Symbolic factorial(const Symbolic &n) { return gamma(n + 1); }

// Functions that the original lacks. They are templates so that a program's own function of that name wins.
#define SYMINTEGRATION_FUNCTION(name, known_as) \
    template <class = void> Symbolic name(const Symbolic &u) { return call(known_as, {u}); }

namespace symintegration {
namespace by_argument {
SYMINTEGRATION_FUNCTION(atanh, "atanh")
SYMINTEGRATION_FUNCTION(acoth, "acoth")
SYMINTEGRATION_FUNCTION(asech, "asech")
SYMINTEGRATION_FUNCTION(acsch, "acsch")
SYMINTEGRATION_FUNCTION(log, "ln")
SYMINTEGRATION_FUNCTION(abs, "abs")
SYMINTEGRATION_FUNCTION(fabs, "abs")
SYMINTEGRATION_FUNCTION(floor, "floor")
SYMINTEGRATION_FUNCTION(erf, "erf")
SYMINTEGRATION_FUNCTION(erfc, "erfc")
}  // namespace by_argument
}  // namespace symintegration
#undef SYMINTEGRATION_FUNCTION

#include "detail/restore_macros.h"
#endif

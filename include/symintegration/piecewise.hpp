// Functions with kinks, jumps and impulses, and the conditions of `cases`.
//
// Programs use these names for their own things. So a plain call finds them by an argument that is a Symbolic,
// and prefers any other function that fits. Where one does, as std::max for two Symbolic values, or where a variable
// or a macro has the name, write (symintegration::max)(x, y).
#ifndef SYMINTEGRATION_PIECEWISE_HPP
#define SYMINTEGRATION_PIECEWISE_HPP
#include "detail/hide_macros.h"

#include "functions.hpp"

namespace symintegration {
namespace detail {

// A formula or a number. Every argument needs a conversion to it, so no other overload matches worse.
struct Operand {
    Operand(const Symbolic &f) : value(f) {}
    template <class T, when<is_number<T>::value> = 0> Operand(const T &n) : value(detail::number(n)) {}
    Symbolic value;
};

template <class... Rest> Symbolic call_with(const char *name, const Rest &...arguments) {
    return symintegration::call(name, {Operand(arguments).value...});
}

}  // namespace detail

// They are templates so that a program's own function wins a tie.
template <class = void> Symbolic min(detail::Operand a, detail::Operand b) { return detail::call_with("min", a, b); }
template <class = void> Symbolic max(detail::Operand a, detail::Operand b) { return detail::call_with("max", a, b); }
template <class = void> Symbolic clamp(detail::Operand x, detail::Operand low, detail::Operand high) {
    return detail::call_with("clamp", x, low, high);
}

// As in GLSL: 0 below the edge, and 1 from it on.
template <class = void> Symbolic step(detail::Operand edge, detail::Operand x) {
    return detail::call_with("step", edge, x);
}
template <class = void> Symbolic smoothstep(detail::Operand low, detail::Operand high, detail::Operand x) {
    return detail::call_with("smoothstep", low, high, x);
}

// 1/2 at 0.
template <class = void> Symbolic heaviside(detail::Operand u) { return detail::call_with("heaviside", u); }
// The impulse, and its derivative of an order.
template <class = void> Symbolic dirac(detail::Operand u) { return detail::call_with("dirac", u); }
template <class = void> Symbolic dirac(detail::Operand u, detail::Operand order) {
    return detail::call_with("dirac", u, order);
}

// A plain call reaches the C library's ceil, unless the program includes symbolicc++.h or symintegrationc++.h.
template <class = void> Symbolic ceil(detail::Operand u) { return detail::call_with("ceil", u); }
// u - floor(u), and a - b*floor(a/b).
template <class = void> Symbolic frac(detail::Operand u) { return detail::call_with("frac", u); }
template <class = void> Symbolic mod(detail::Operand a, detail::Operand b) { return detail::call_with("mod", a, b); }

template <class = void> Symbolic re(detail::Operand z) { return detail::call_with("re", z); }
template <class = void> Symbolic im(detail::Operand z) { return detail::call_with("im", z); }

// cases(value, condition, value, condition, .., otherwise) is the first value whose condition holds.
// A list of conditions holds if all of them do.
template <class... Rest> Symbolic cases(detail::Operand value, detail::Operand condition, detail::Operand next, const Rest &...rest) {
    return detail::call_with("cases", value, condition, next, rest...);
}

// The conditions a < b, a <= b, a > b, a >= b and a != b. The operators compare at once, and give a bool.
template <class = void> Symbolic less_than(detail::Operand a, detail::Operand b) {
    return call("positive", {b.value - a.value});
}
template <class = void> Symbolic at_most(detail::Operand a, detail::Operand b) {
    return call("nonnegative", {b.value - a.value});
}
template <class = void> Symbolic greater_than(detail::Operand a, detail::Operand b) {
    return symintegration::less_than(b, a);
}
template <class = void> Symbolic at_least(detail::Operand a, detail::Operand b) {
    return symintegration::at_most(b, a);
}
template <class = void> Symbolic unequal(detail::Operand a, detail::Operand b) {
    return call("nonzero", {a.value - b.value});
}

namespace by_argument {
using symintegration::at_least;
using symintegration::at_most;
using symintegration::cases;
using symintegration::clamp;
using symintegration::dirac;
using symintegration::frac;
using symintegration::greater_than;
using symintegration::heaviside;
using symintegration::im;
using symintegration::less_than;
using symintegration::max;
using symintegration::min;
using symintegration::mod;
using symintegration::re;
using symintegration::smoothstep;
using symintegration::step;
using symintegration::unequal;
}  // namespace by_argument
}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

// Functions with kinks, jumps and impulses, and the conditions of `cases`.
//
// Programs use these names for their own things. So a plain call finds them only by an argument that is a Symbolic,
// and prefers any other function that fits. Where one does, as std::max for two Symbolic values, or where a variable
// or a macro has the name, write (symintegration::piecewise::max)(x, y).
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
namespace piecewise {

using detail::Operand;

template <class = void> Symbolic min(Operand a, Operand b) { return detail::call_with("min", a, b); }
template <class = void> Symbolic max(Operand a, Operand b) { return detail::call_with("max", a, b); }
template <class = void> Symbolic clamp(Operand x, Operand low, Operand high) {
    return detail::call_with("clamp", x, low, high);
}

// As in GLSL: 0 below the edge, and 1 from it on.
template <class = void> Symbolic step(Operand edge, Operand x) { return detail::call_with("step", edge, x); }
template <class = void> Symbolic smoothstep(Operand low, Operand high, Operand x) {
    return detail::call_with("smoothstep", low, high, x);
}

// 1/2 at 0.
template <class = void> Symbolic heaviside(Operand u) { return detail::call_with("heaviside", u); }
// The impulse, and its derivative of an order.
template <class = void> Symbolic dirac(Operand u) { return detail::call_with("dirac", u); }
template <class = void> Symbolic dirac(Operand u, Operand order) { return detail::call_with("dirac", u, order); }

// A plain call reaches the C library's ceil, unless the program includes symbolicc++.h or symintegrationc++.h.
template <class = void> Symbolic ceil(Operand u) { return detail::call_with("ceil", u); }
// u - floor(u), and a - b*floor(a/b).
template <class = void> Symbolic frac(Operand u) { return detail::call_with("frac", u); }
template <class = void> Symbolic mod(Operand a, Operand b) { return detail::call_with("mod", a, b); }

template <class = void> Symbolic re(Operand z) { return detail::call_with("re", z); }
template <class = void> Symbolic im(Operand z) { return detail::call_with("im", z); }

// cases(value, condition, value, condition, .., otherwise) is the first value whose condition holds.
// A list_of conditions holds if all of them do.
template <class... Rest> Symbolic cases(Operand value, Operand condition, Operand next, const Rest &...rest) {
    return detail::call_with("cases", value, condition, next, rest...);
}

// The conditions a < b, a <= b, a > b, a >= b and a != b. The operators compare at once, and give a bool.
template <class = void> Symbolic less_than(Operand a, Operand b) { return call("positive", {b.value - a.value}); }
template <class = void> Symbolic at_most(Operand a, Operand b) { return call("nonnegative", {b.value - a.value}); }
template <class = void> Symbolic greater_than(Operand a, Operand b) { return piecewise::less_than(b, a); }
template <class = void> Symbolic at_least(Operand a, Operand b) { return piecewise::at_most(b, a); }
template <class = void> Symbolic unequal(Operand a, Operand b) { return call("nonzero", {a.value - b.value}); }

}  // namespace piecewise

namespace by_argument {
using piecewise::at_least;
using piecewise::at_most;
using piecewise::cases;
using piecewise::clamp;
using piecewise::dirac;
using piecewise::frac;
using piecewise::greater_than;
using piecewise::heaviside;
using piecewise::im;
using piecewise::less_than;
using piecewise::max;
using piecewise::min;
using piecewise::mod;
using piecewise::re;
using piecewise::smoothstep;
using piecewise::step;
using piecewise::unequal;
}  // namespace by_argument
}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

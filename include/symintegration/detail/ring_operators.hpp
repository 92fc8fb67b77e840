// The operators that Polynomial and Multinomial derive from their +=, *= and equals.
#ifndef SYMINTEGRATION_RING_OPERATORS_HPP
#define SYMINTEGRATION_RING_OPERATORS_HPP
#include "hide_macros.h"

#include "../classic/identity.h"
#include "handle.hpp"

namespace symintegration {
namespace detail {

// n·value, by sums alone.
template <class T> T multiple(const T &value, unsigned n) {
    if (n == 0) return zero(T());
    const T half = detail::multiple(value, n / 2);
    return n % 2 ? T(half + half + value) : T(half + half);
}

// A coefficient is constant unless it is a polynomial itself. The last argument is 0.
template <class T> auto coefficient_derivative(const T &c, const std::string &variable, int) -> decltype(c.Diff(variable)) {
    return c.Diff(variable);
}
template <class T> T coefficient_derivative(const T &, const std::string &, long) { return zero(T()); }

template <class Ring, class T> struct RingOperators {
    Ring &operator-=(const Ring &other) { return static_cast<Ring &>(*this) += -other; }

    friend Ring operator+(const Ring &a) { return a; }
    friend Ring operator-(Ring a) { return a *= Ring(-one(T())); }
    friend Ring operator+(Ring a, const Ring &b) { return a += b; }
    friend Ring operator-(Ring a, const Ring &b) { return a -= b; }
    friend Ring operator*(Ring a, const Ring &b) { return a *= b; }
    friend bool operator==(const Ring &a, const Ring &b) { return a.equals(b); }
    friend bool operator!=(const Ring &a, const Ring &b) { return !a.equals(b); }

    friend Ring operator^(const Ring &base, unsigned exponent) {
        if (exponent == 0) return Ring(one(T()));
        const Ring half = base ^ (exponent / 2);
        return exponent % 2 ? half * half * base : half * half;
    }

#define SYMINTEGRATION_WITH_CONSTANTS(Result, op)                                    \
    friend Result operator op(const Ring &a, const T &b) { return a op Ring(b); } \
    friend Result operator op(const T &a, const Ring &b) { return Ring(a) op b; }

    SYMINTEGRATION_WITH_CONSTANTS(Ring, +)
    SYMINTEGRATION_WITH_CONSTANTS(Ring, -)
    SYMINTEGRATION_WITH_CONSTANTS(Ring, *)
    SYMINTEGRATION_WITH_CONSTANTS(bool, ==)
    SYMINTEGRATION_WITH_CONSTANTS(bool, !=)
#undef SYMINTEGRATION_WITH_CONSTANTS
};

}  // namespace detail
}  // namespace symintegration

#include "restore_macros.h"
#endif

// Operators between a number class and the built-in numbers, as friends of the class.
// The class converts to double, so each must match its built-in operand exactly to beat the built-in operator.
#ifndef SYMINTEGRATION_MIXED_OPERATORS_HPP
#define SYMINTEGRATION_MIXED_OPERATORS_HPP
#include "hide_macros.h"

#include "handle.hpp"

#define SYMINTEGRATION_MIXED(Class, Result, op, trait, Common)                                                     \
    template <class Builtin>                                                                                       \
    friend symintegration::detail::when<std::trait<Builtin>::value, Result> operator op(const Class &a, Builtin b) { \
        return static_cast<Common>(a) op static_cast<Common>(b);                                                   \
    }                                                                                                              \
    template <class Builtin>                                                                                       \
    friend symintegration::detail::when<std::trait<Builtin>::value, Result> operator op(Builtin a, const Class &b) { \
        return static_cast<Common>(a) op static_cast<Common>(b);                                                   \
    }

// An integer becomes a value of the class; with a double, the value of the class becomes a double.
#define SYMINTEGRATION_WITH_INTEGERS(Class, Result, op) SYMINTEGRATION_MIXED(Class, Result, op, is_integral, Class)
#define SYMINTEGRATION_WITH_DOUBLES(Class, Result, op) SYMINTEGRATION_MIXED(Class, Result, op, is_floating_point, double)

#include "restore_macros.h"
#endif

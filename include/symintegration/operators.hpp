// Arithmetic and comparison. `^` is the power, but keeps the low precedence of C++: write (x^2)+1.
#ifndef SYMINTEGRATION_OPERATORS_HPP
#define SYMINTEGRATION_OPERATORS_HPP

#include "symbolic.hpp"

namespace symintegration {
namespace detail {

// Symbolic converts to int and double, so a mixed operator must match its number exactly to beat the built-in one.
template <class T> struct is_number {
    static const bool value = std::is_convertible<const T &, double>::value && !std::is_base_of<Symbolic, T>::value;
};

template <class T, class Result = Symbolic> using if_number = typename std::enable_if<is_number<T>::value, Result>::type;

// Exactly where the type converts to Symbolic itself, and otherwise through double.
template <class T> Symbolic number(const T &value) {
    typedef typename std::conditional<std::is_convertible<const T &, Symbolic>::value, Symbolic, double>::type Via;
    Via converted = value;
    return converted;
}

}  // namespace detail
}  // namespace symintegration

// Defines a function of two Symbolic values for a number on either side too.
#define SYMINTEGRATION_WITH_NUMBERS(Result, name)                                                          \
    template <class T> symintegration::detail::if_number<T, Result> name(const Symbolic &a, const T &b) { \
        return name(a, symintegration::detail::number(b));                                                 \
    }                                                                                                      \
    template <class T> symintegration::detail::if_number<T, Result> name(const T &a, const Symbolic &b) { \
        return name(symintegration::detail::number(a), b);                                                 \
    }

#define SYMINTEGRATION_OPERATOR(name, function)                                               \
    inline Symbolic name(const Symbolic &a, const Symbolic &b) {                              \
        return symintegration::detail::settled(symintegration::detail::make(function, a, b)); \
    }                                                                                         \
    SYMINTEGRATION_WITH_NUMBERS(Symbolic, name)

SYMINTEGRATION_OPERATOR(operator+, si_add)
SYMINTEGRATION_OPERATOR(operator-, si_subtract)
SYMINTEGRATION_OPERATOR(operator*, si_multiply)
SYMINTEGRATION_OPERATOR(operator/, si_divide)
SYMINTEGRATION_OPERATOR(operator^, si_power)
SYMINTEGRATION_OPERATOR(pow, si_power)
#undef SYMINTEGRATION_OPERATOR

inline Equation operator==(const Symbolic &a, const Symbolic &b) { return Equation(a, b); }
SYMINTEGRATION_WITH_NUMBERS(Equation, operator==)

inline int operator!=(const Symbolic &a, const Symbolic &b) { return !symintegration::detail::get<bool>(si_equal, a, b); }
SYMINTEGRATION_WITH_NUMBERS(int, operator!=)

inline Symbolic operator+(const Symbolic &f) { return f; }
inline Symbolic operator-(const Symbolic &f) {
    return symintegration::detail::settled(symintegration::detail::make(si_negate, f));
}

inline Symbolic &operator+=(Symbolic &sum, const Symbolic &term) {
    sum.accumulate(symintegration::detail::settled(term));
    if (Symbolic::auto_expand && !si_is_expanded(sum.handle())) sum = symintegration::detail::settled(sum);
    return sum;
}
inline Symbolic &operator-=(Symbolic &a, const Symbolic &b) { return a += -b; }
inline Symbolic &operator*=(Symbolic &a, const Symbolic &b) { return a = a * b; }
inline Symbolic &operator/=(Symbolic &a, const Symbolic &b) { return a = a / b; }

#define SYMINTEGRATION_ASSIGNING(name)                                                                \
    template <class T> symintegration::detail::if_number<T, Symbolic &> name(Symbolic &a, const T &b) { \
        return name(a, symintegration::detail::number(b));                                            \
    }

SYMINTEGRATION_ASSIGNING(operator+=)
SYMINTEGRATION_ASSIGNING(operator-=)
SYMINTEGRATION_ASSIGNING(operator*=)
SYMINTEGRATION_ASSIGNING(operator/=)
#undef SYMINTEGRATION_ASSIGNING

inline Symbolic &operator++(Symbolic &f) { return f += 1; }
inline Symbolic &operator--(Symbolic &f) { return f -= 1; }

inline Symbolic operator++(Symbolic &f, int) {
    Symbolic before = f;
    ++f;
    return before;
}

inline Symbolic operator--(Symbolic &f, int) {
    Symbolic before = f;
    --f;
    return before;
}

inline Symbolic expand(const Symbolic &f) { return symintegration::detail::make(si_expand, f); }

#endif

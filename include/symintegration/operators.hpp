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

template <class T, class Result = Symbolic> using if_number = when<is_number<T>::value, Result>;

// Exactly where the type converts to Symbolic itself, and otherwise through double.
template <class T> Symbolic number(const T &value) {
    typedef typename std::conditional<is_builtin_number<T>::value || Source<T>::is_explicit, T, double>::type Via;
    const Via &converted = value;
    return Symbolic(converted);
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
SYMINTEGRATION_OPERATOR(operator*, si_multiply)
SYMINTEGRATION_OPERATOR(operator/, si_divide)
SYMINTEGRATION_OPERATOR(operator^, si_power)
SYMINTEGRATION_OPERATOR(pow, si_power)
#undef SYMINTEGRATION_OPERATOR

inline Symbolic operator-(const Symbolic &a, const Symbolic &b) {
    if (!Symbolic::auto_expand) return a + -1 * b;  // keeps the parentheses of x-(y+1)
    return symintegration::detail::settled(symintegration::detail::make(si_subtract, a, b));
}
SYMINTEGRATION_WITH_NUMBERS(Symbolic, operator-)

inline Equation operator==(const Symbolic &a, const Symbolic &b) { return Equation(a, b); }
SYMINTEGRATION_WITH_NUMBERS(Equation, operator==)

inline int operator!=(const Symbolic &a, const Symbolic &b) { return !symintegration::detail::get<bool>(si_equal, a, b); }
SYMINTEGRATION_WITH_NUMBERS(int, operator!=)

inline Symbolic operator+(const Symbolic &f) { return f; }
inline Symbolic operator-(const Symbolic &f) {
    return symintegration::detail::settled(symintegration::detail::make(si_negate, f));
}

// A long sum built this way takes nearly linear time.
inline Symbolic &operator+=(Symbolic &sum, const Symbolic &term) {
    using namespace symintegration::detail;
    if (!sum.scalar_ || term.cells_) return sum = sum + term;
    if (!check(si_add_assign(sum.scalar_, settled(term).handle()))) return sum = Symbolic(Preset::invalid);
    return Symbolic::auto_expand && !si_is_expanded(sum.scalar_) ? sum = settled(sum) : sum;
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

// Operators that the original lacks. They work on the values of constant expressions, and are templates so that a
// program's own operators win.
namespace symintegration {
namespace by_argument {

template <class T> using is_symbolic = std::is_base_of<Symbolic, T>;

template <class T, class U> struct are_comparable {
    static const bool value = is_symbolic<T>::value ? is_symbolic<U>::value || std::is_arithmetic<U>::value
                                                    : is_symbolic<U>::value && std::is_arithmetic<T>::value;
};

#define SYMINTEGRATION_COMPARISON(op)                                                                                  \
    template <class T, class U> detail::when<are_comparable<T, U>::value, bool> operator op(const T &a, const U &b) { \
        return static_cast<double>(Symbolic(a) - Symbolic(b)) op 0;                                                   \
    }

SYMINTEGRATION_COMPARISON(<)
SYMINTEGRATION_COMPARISON(>)
SYMINTEGRATION_COMPARISON(<=)
SYMINTEGRATION_COMPARISON(>=)
#undef SYMINTEGRATION_COMPARISON

#define SYMINTEGRATION_INTO_DOUBLE(op)                                                                            \
    template <class T, class U>                                                                                   \
    detail::when<std::is_floating_point<T>::value && is_symbolic<U>::value, T &> operator op(T &a, const U &b) { \
        return a op static_cast<T>(b);                                                                            \
    }

SYMINTEGRATION_INTO_DOUBLE(+=)
SYMINTEGRATION_INTO_DOUBLE(-=)
SYMINTEGRATION_INTO_DOUBLE(*=)
SYMINTEGRATION_INTO_DOUBLE(/=)
#undef SYMINTEGRATION_INTO_DOUBLE

}  // namespace by_argument
}  // namespace symintegration

#endif

// Arithmetic and comparison. `^` is the power, but keeps the low precedence of C++: write (x^2)+1.
#ifndef SYMINTEGRATION_OPERATORS_HPP
#define SYMINTEGRATION_OPERATORS_HPP
#include "detail/hide_macros.h"

#include <cmath>
#include <string>

#include "symbolic.hpp"

namespace symintegration {
namespace by_argument {
template <class T> std::true_type found_by_argument(const T &);
}  // namespace by_argument

namespace detail {

// Symbolic converts to int and double, so a mixed operator must match its number exactly to beat the built-in one.
template <class T> struct is_number {
    static const bool value = std::is_convertible<const T &, double>::value && !std::is_base_of<Symbolic, T>::value;
};

template <class T, class Result = Symbolic> using if_number = when<is_number<T>::value, Result>;

template <class T> using if_formula = when<std::is_convertible<const T &, Symbolic>::value && !is_number<T>::value>;

// -1, 0, 1 or NaN, from the bits: a host that flushes subnormal numbers would take those for 0.
inline double sign_in_any_mode(double value) {
    std::uint64_t bits;
    // <cstring> would claim the global name `index`.
    std::char_traits<char>::copy(reinterpret_cast<char *>(&bits), reinterpret_cast<const char *>(&value), sizeof bits);
    const std::uint64_t infinity = std::uint64_t(0x7ff) << 52;
    return bits << 1 > infinity << 1 ? value : bits << 1 == 0 ? 0 : bits >> 63 ? -1 : 1;
}

// Exactly where the type converts to Symbolic itself, and otherwise through double.
template <class T> Symbolic number(const T &value) {
    typedef typename std::conditional<is_builtin_number<T>::value || Source<T>::is_explicit, T, double>::type Via;
    const Via &converted = value;
    return Symbolic(converted);
}

// Whether lookup by argument finds our operators for a T.
template <class T> auto is_ours(int) -> decltype(found_by_argument(std::declval<const T &>()));
template <class T> std::false_type is_ours(...);

// A class of the program's own that converts to Symbolic. Numbers and strings convert too, but are not ours to claim.
template <class T> struct is_wrapper {
    typedef typename std::conditional<std::is_class<T>::value && !std::is_base_of<std::string, T>::value &&
                                          !decltype(detail::is_ours<T>(0))::value,
                                      std::is_convertible<const T, Symbolic>, std::false_type>::type Test;
    static const bool value = Test::value;
};

// The value of such a class, as an operand.
struct Wrapped {
    template <class T, when<is_wrapper<T>::value> = 0> Wrapped(const T &wrapper) : value(converted(wrapper)) {}
    static Symbolic converted(Symbolic f) { return f; }
    Symbolic value;
};

}  // namespace detail
}  // namespace symintegration

// Extends an operator of two Symbolic values in `by_argument` to a number on either side, and to wrappers.
// Only the latter are global, so an expression without one of our types or a wrapper never meets our operators.
#define SYMINTEGRATION_EXTEND(Result, ...)                                                                             \
    namespace symintegration {                                                                                         \
    namespace by_argument {                                                                                            \
    template <class T> detail::if_number<T, Result> __VA_ARGS__(const Symbolic &a, const T &b) {                       \
        return by_argument::__VA_ARGS__(a, detail::number(b));                                                         \
    }                                                                                                                  \
    template <class T> detail::if_number<T, Result> __VA_ARGS__(const T &a, const Symbolic &b) {                       \
        return by_argument::__VA_ARGS__(detail::number(a), b);                                                         \
    }                                                                                                                  \
    }                                                                                                                  \
    }                                                                                                                  \
    SYMINTEGRATION_FOR_WRAPPERS(Result, __VA_ARGS__)

#define SYMINTEGRATION_FOR_WRAPPERS(Result, ...)                                                                       \
    inline Result __VA_ARGS__(const symintegration::detail::Wrapped &a, const symintegration::detail::Wrapped &b) {    \
        return symintegration::by_argument::__VA_ARGS__(a.value, b.value);                                             \
    }                                                                                                                  \
    template <class T>                                                                                                 \
    symintegration::detail::if_number<T, Result> __VA_ARGS__(const symintegration::detail::Wrapped &a, const T &b) {   \
        return symintegration::by_argument::__VA_ARGS__(a.value, symintegration::detail::number(b));                   \
    }                                                                                                                  \
    template <class T>                                                                                                 \
    symintegration::detail::if_number<T, Result> __VA_ARGS__(const T &a, const symintegration::detail::Wrapped &b) {   \
        return symintegration::by_argument::__VA_ARGS__(symintegration::detail::number(a), b.value);                   \
    }

namespace symintegration {
namespace by_argument {

inline Symbolic operator+(const Symbolic &a, const Symbolic &b) { return detail::settled(detail::make_expanding(si_add, a, b)); }
inline Symbolic operator*(const Symbolic &a, const Symbolic &b) { return detail::settled(detail::make_expanding(si_multiply, a, b)); }
inline Symbolic operator/(const Symbolic &a, const Symbolic &b) { return detail::settled(detail::make(si_divide, a, b)); }
inline Symbolic operator^(const Symbolic &a, const Symbolic &b) { return detail::settled(detail::make(si_power, a, b)); }

inline Symbolic operator-(const Symbolic &a, const Symbolic &b) {
    if (!Symbolic::auto_expand) return a + Symbolic(-1) * b;  // keeps the parentheses of x-(y+1)
    return detail::settled(detail::make_expanding(si_subtract, a, b));
}

inline Equation operator==(const Symbolic &a, const Symbolic &b) { return Equation(a, b); }
inline int operator!=(const Symbolic &a, const Symbolic &b) { return !detail::get<bool>(si_equal, a, b); }

inline Symbolic operator+(const Symbolic &f) { return f; }
inline Symbolic operator-(const Symbolic &f) { return detail::settled(detail::make(si_negate, f)); }

}  // namespace by_argument
}  // namespace symintegration

SYMINTEGRATION_EXTEND(Symbolic, operator+)
SYMINTEGRATION_EXTEND(Symbolic, operator-)
SYMINTEGRATION_EXTEND(Symbolic, operator*)
SYMINTEGRATION_EXTEND(Symbolic, operator/)
SYMINTEGRATION_EXTEND(Symbolic, operator^)
SYMINTEGRATION_EXTEND(Equation, operator==)
SYMINTEGRATION_EXTEND(int, operator!=)

inline Symbolic operator+(const symintegration::detail::Wrapped &f) { return f.value; }
inline Symbolic operator-(const symintegration::detail::Wrapped &f) { return -f.value; }

// pow is global, as programs call ::pow. A number matches exactly only beside something that is no number.
inline Symbolic pow(const Symbolic &a, const Symbolic &b) { return a ^ b; }

template <class A, class B, symintegration::detail::if_formula<A> = 0>
symintegration::detail::if_number<B> pow(const A &a, const B &b) {
    return ::pow(a, symintegration::detail::number(b));
}

template <class A, class B, symintegration::detail::if_formula<B> = 0>
symintegration::detail::if_number<A> pow(const A &a, const B &b) {
    return ::pow(symintegration::detail::number(a), b);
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
        return detail::sign_in_any_mode(static_cast<double>(Symbolic(a) - Symbolic(b))) op 0;                         \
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

#include "detail/restore_macros.h"
#endif

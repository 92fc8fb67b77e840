// Integers of any size, on the library's own. Division truncates as in C.
#ifndef SYMINTEGRATION_CLASSIC_VERYLONG_H
#define SYMINTEGRATION_CLASSIC_VERYLONG_H
#include "../detail/hide_macros.h"

#include <iomanip>
#include <limits>
#include <utility>

#include "../detail/mixed_operators.hpp"
#include "identity.h"

class Verylong;

namespace symintegration {
namespace detail {

template <> struct Source<Verylong> {
    static const bool is_explicit = true, is_implicit = false;
    template <class Target, class Whole> static Target convert(const Whole &n) {
        return Target::adopt(si_expr_clone(n.handle()));
    }
};

// A template may define static members in a header.
template <class T> struct SmallIntegers {
    SYMINTEGRATION_PER_LIBRARY static const T zero, one, two;
};
template <class T> const T SmallIntegers<T>::zero(0);
template <class T> const T SmallIntegers<T>::one(1);
template <class T> const T SmallIntegers<T>::two(2);

}  // namespace detail
}  // namespace symintegration

class Verylong : public symintegration::detail::SmallIntegers<Verylong> {
    typedef symintegration::detail::Handle Handle;
    typedef si_result (*Operation)(const si_expr *, const si_expr *, si_expr **);
    template <class T, class Result = int>
    using if_integral = symintegration::detail::when<std::is_integral<T>::value, Result>;

public:
    constexpr Verylong(int value = 0) noexcept : handle_(nullptr), small_(value) {}
    template <class T, if_integral<T> = 0>
    Verylong(T value) : handle_(symintegration::detail::new_integer(symintegration::detail::widest<T>(value))) {}
    Verylong(const std::string &digits) : handle_(symintegration::detail::new_integer(digits)) {}
    template <class T, symintegration::detail::if_c_string<T> = 0> Verylong(const T &digits) : Verylong(std::string(digits)) {}
    Verylong(const Verylong &other) : handle_(si_expr_clone(other.handle_)), small_(other.small_) {}
    Verylong(Verylong &&other) noexcept : handle_(other.handle_), small_(other.small_) { other.handle_ = nullptr; }
    ~Verylong() { si_expr_free(handle_); }

    Verylong &operator=(Verylong other) noexcept {
        std::swap(handle_, other.handle_);
        small_ = other.small_;
        return *this;
    }

    // A value that does not fit throws NotInt.
    operator int() const { return symintegration::detail::integer_value<int>(handle()); }
    operator double() const { return to_double(handle()); }
    operator std::string() const {
        symintegration::detail::Text text;
        symintegration::detail::check(si_to_string(handle(), SI_NOTATION_CLASSIC, text.out()));
        return text.str();
    }
    explicit operator bool() const { return *this != 0; }

    // The C API's view of the value, good until the end of the full expression.
    Handle handle() const { return Handle(handle_, handle_ ? nullptr : symintegration::detail::new_integer(0LL + small_)); }

#define SYMINTEGRATION_ARITHMETIC(op, function)                                                                \
    friend Verylong operator op(const Verylong &a, const Verylong &b) { return adopt(apply(function, a, b)); } \
    Verylong &operator op##=(const Verylong &b) { return *this = *this op b; }                                 \
    SYMINTEGRATION_WITH_INTEGERS(Verylong, Verylong, op)
#define SYMINTEGRATION_COMPARISON(op)                                                          \
    friend bool operator op(const Verylong &a, const Verylong &b) { return order(a, b) op 0; } \
    SYMINTEGRATION_WITH_INTEGERS(Verylong, bool, op)                                           \
    SYMINTEGRATION_WITH_DOUBLES(Verylong, bool, op)

    SYMINTEGRATION_ARITHMETIC(+, si_add)
    SYMINTEGRATION_ARITHMETIC(-, si_subtract)
    SYMINTEGRATION_ARITHMETIC(*, si_multiply)
    SYMINTEGRATION_ARITHMETIC(/, si_integer_quotient)
    SYMINTEGRATION_ARITHMETIC(%, si_integer_remainder)
    SYMINTEGRATION_COMPARISON(==)
    SYMINTEGRATION_COMPARISON(!=)
    SYMINTEGRATION_COMPARISON(<)
    SYMINTEGRATION_COMPARISON(<=)
    SYMINTEGRATION_COMPARISON(>)
    SYMINTEGRATION_COMPARISON(>=)
    SYMINTEGRATION_WITH_DOUBLES(Verylong, double, +)
    SYMINTEGRATION_WITH_DOUBLES(Verylong, double, -)
    SYMINTEGRATION_WITH_DOUBLES(Verylong, double, *)
    SYMINTEGRATION_WITH_DOUBLES(Verylong, double, /)
#undef SYMINTEGRATION_ARITHMETIC
#undef SYMINTEGRATION_COMPARISON

    Verylong operator+() const { return *this; }
    Verylong operator-() const { return 0 - *this; }
    Verylong &operator++() { return *this += 1; }
    Verylong &operator--() { return *this -= 1; }
    Verylong operator++(int) { return ++*this - 1; }
    Verylong operator--(int) { return --*this + 1; }

    friend Verylong abs(const Verylong &n) { return n < 0 ? -n : n; }

    // Rounded down.
    friend Verylong sqrt(const Verylong &n) {
        si_expr *root = nullptr;
        symintegration::detail::check(si_integer_sqrt(n.handle(), &root));
        return adopt(root);
    }

    // A negative exponent gives the truncated reciprocal.
    friend Verylong pow(const Verylong &base, const Verylong &exponent) {
        return exponent < 0 ? 1 / pow(base, -exponent) : adopt(apply(si_power, base, exponent));
    }
    template <class T> friend if_integral<T, Verylong> pow(const Verylong &base, T n) { return pow(base, Verylong(n)); }

    // The double nearest to the exact quotient.
    friend double div(const Verylong &a, const Verylong &b) { return to_double(Handle(nullptr, apply(si_divide, a, b))); }

    friend std::ostream &operator<<(std::ostream &out, const Verylong &n) { return out << n.operator std::string(); }

    friend std::istream &operator>>(std::istream &in, Verylong &n) {
        std::string digits;
        for (in >> std::ws; in.good(); digits += static_cast<char>(in.get())) {
            const int next = in.peek();
            if ((next < '0' || next > '9') && !(digits.empty() && (next == '-' || next == '+'))) break;
        }
        if (digits.find_first_not_of("+-") == std::string::npos) {
            in.setstate(std::ios::failbit);
        } else {
            n = digits;
        }
        return in;
    }

private:
    static Verylong adopt(si_expr *handle) {
        Verylong n;
        n.handle_ = handle;
        return n;
    }

    static si_expr *apply(Operation operation, const Verylong &a, const Verylong &b) {
        si_expr *result = nullptr;
        symintegration::detail::check(operation(a.handle(), b.handle(), &result));
        return result;
    }

    static int order(const Verylong &a, const Verylong &b) {
        std::int32_t result = 0;
        symintegration::detail::check(si_order(a.handle(), b.handle(), &result));
        return result;
    }

    static double to_double(const si_expr *number) {
        double result = symintegration::detail::failed<double>();
        symintegration::detail::check(si_to_double(number, &result));
        return result;
    }

    si_expr *handle_;
    int small_ = 0;  // the value when there is no handle
};

#include "../detail/restore_macros.h"
#endif

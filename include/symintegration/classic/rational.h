// Fractions of an integer type, always in lowest terms with a positive denominator.
#ifndef SYMINTEGRATION_CLASSIC_RATIONAL_H
#define SYMINTEGRATION_CLASSIC_RATIONAL_H
#include "../detail/hide_macros.h"

#include <iomanip>
#include <limits>
#include <sstream>

#include "../detail/mixed_operators.hpp"
#include "identity.h"
#ifndef SYMINTEGRATION_FEWER_NAMES
#include "verylong.h"
#endif

template <class T> class Rational {
    template <bool condition> using when = symintegration::detail::when<condition>;

public:
    enum style { decimal, fraction };

    Rational() : p(0), q(1) {}
    Rational(const T &whole) : p(whole), q(1) {}
    template <class U, when<std::is_integral<U>::value> = 0> Rational(U whole) : p(static_cast<T>(whole)), q(1) {}
    Rational(const T &numerator, const T &denominator) : p(numerator), q(denominator) { reduce(); }
    // "3/4", "-1.25" or "2e-3".
    Rational(const std::string &text) : Rational(parse(text)) {}
    template <class U, symintegration::detail::if_c_string<U> = 0> Rational(const U &text) : Rational(parse(text)) {}
    // The decimal that the double spells, to as many places as T can hold.
    template <class U, when<std::is_floating_point<U>::value> = 0> Rational(U value) : Rational(parse(spelled(value))) {}

    T num() const { return p; }
    T den() const { return q; }
    // What is left without the whole part.
    Rational frac() const { return Rational(p % q, q); }
    Rational normalize() const { return *this; }
    operator double() const { return quotient(p, q, 0); }

    // How this thread prints a Rational<T>.
    static void output_style(style chosen) { current_style() = chosen; }

    Rational operator+() const { return *this; }
    Rational operator-() const { return Rational(-p, q); }

    // Common factors go first, which puts off the overflow of a fixed-size T.
    friend Rational operator+(const Rational &a, const Rational &b) {
        const T common = gcd(a.q, b.q);
        return Rational(a.p * (b.q / common) + b.p * (a.q / common), a.q / common * b.q);
    }
    friend Rational operator*(const Rational &a, const Rational &b) {
        const T left = gcd(a.p, b.q), right = gcd(b.p, a.q);
        return Rational(a.p / left * (b.p / right), a.q / right * (b.q / left));
    }
    friend Rational operator-(const Rational &a, const Rational &b) { return a + -b; }
    friend Rational operator/(const Rational &a, const Rational &b) { return a * Rational(b.q, b.p); }
    friend bool operator==(const Rational &a, const Rational &b) { return a.p == b.p && a.q == b.q; }
    friend bool operator!=(const Rational &a, const Rational &b) { return !(a == b); }
    friend bool operator<(const Rational &a, const Rational &b) { return (a - b).p < T(0); }
    friend bool operator>(const Rational &a, const Rational &b) { return b < a; }
    friend bool operator<=(const Rational &a, const Rational &b) { return !(b < a); }
    friend bool operator>=(const Rational &a, const Rational &b) { return !(a < b); }
    friend Rational abs(const Rational &r) { return r.p < T(0) ? -r : r; }

#define SYMINTEGRATION_OPERATOR(Exact, Inexact, op)                                                       \
    friend Exact operator op(const Rational &a, const T &b) { return a op Rational(b); }                  \
    friend Exact operator op(const T &a, const Rational &b) { return Rational(a) op b; }                  \
    SYMINTEGRATION_WITH_INTEGERS(Rational, Exact, op)                                                     \
    SYMINTEGRATION_WITH_DOUBLES(Rational, Inexact, op)
#define SYMINTEGRATION_ARITHMETIC(op)                                           \
    Rational &operator op##=(const Rational &b) { return *this = *this op b; } \
    SYMINTEGRATION_OPERATOR(Rational, double, op)

    SYMINTEGRATION_ARITHMETIC(+)
    SYMINTEGRATION_ARITHMETIC(-)
    SYMINTEGRATION_ARITHMETIC(*)
    SYMINTEGRATION_ARITHMETIC(/)
    SYMINTEGRATION_OPERATOR(bool, bool, ==)
    SYMINTEGRATION_OPERATOR(bool, bool, !=)
    SYMINTEGRATION_OPERATOR(bool, bool, <)
    SYMINTEGRATION_OPERATOR(bool, bool, <=)
    SYMINTEGRATION_OPERATOR(bool, bool, >)
    SYMINTEGRATION_OPERATOR(bool, bool, >=)
#undef SYMINTEGRATION_ARITHMETIC
#undef SYMINTEGRATION_OPERATOR

    friend std::ostream &operator<<(std::ostream &out, const Rational &r) {
        if (current_style() == decimal) return out << static_cast<double>(r);
        return r.q == T(1) ? out << r.p : out << r.p << '/' << r.q;
    }

    friend std::istream &operator>>(std::istream &in, Rational &r) {
        std::string word;
        if (in >> word && !symintegration::attempt([&] { r = parse(word); })) in.setstate(std::ios::failbit);
        return in;
    }

private:
    SYMINTEGRATION_PER_LIBRARY static style &current_style() {
        static thread_local style current = fraction;
        return current;
    }

    static T gcd(T a, T b) {
        while (b != T(0)) {
            a = a % b;
            std::swap(a, b);
        }
        return a < T(0) ? -a : a;
    }

    void reduce() {
        if (q == T(0)) {
            q = T(1);
            return symintegration::detail::fail(SymbolicError::DivisionByZero, "division by zero");
        }
        const T common = q < T(0) ? -gcd(p, q) : gcd(p, q);
        p = p / common;
        q = q / common;
    }

    // The parts of a fraction of Verylong may be too large for doubles.
    template <class U, when<std::is_same<decltype(div(std::declval<U>(), std::declval<U>())), double>::value> = 0>
    static double quotient(const U &a, const U &b, int) { return div(a, b); }
    static double quotient(const T &a, const T &b, long) { return static_cast<double>(a) / static_cast<double>(b); }

    template <class U> static std::string spelled(U value) {
        const int room = std::numeric_limits<T>::is_bounded ? std::numeric_limits<T>::digits10 : 99;
        const int digits = room < std::numeric_limits<U>::digits10 ? room : std::numeric_limits<U>::digits10;
        std::ostringstream text;
        text.imbue(std::locale::classic());
        if (room < 99 && std::abs(value) < 1) text << std::fixed;
        text << std::setprecision(digits) << value;
        return text.str();
    }

    static Rational parse(const std::string &text) {
        const std::size_t bar = text.find('/'), end = text.find_first_of("eE");
        if (bar != std::string::npos) return parse(text.substr(0, bar)) / parse(text.substr(bar + 1));
        std::string digits = text.substr(0, end);
        long exponent = end == std::string::npos ? 0 : std::strtol(text.c_str() + end + 1, nullptr, 10);
        const std::size_t point = digits.find('.');
        if (point != std::string::npos) {
            exponent -= static_cast<long>(digits.size() - point - 1);
            digits.erase(point, 1);
        }
        const std::size_t first = digits.find_first_not_of(" +-");
        if (first > 2 || digits.find_first_not_of("0123456789", first) != std::string::npos || std::labs(exponent) > 9999) {
            symintegration::detail::fail(SymbolicError::Syntax, "the text is not a fraction or a decimal");
            return Rational();
        }
        for (; digits.size() > first + 1 && digits.back() == '0'; ++exponent) digits.pop_back();
        T value(0), scale(1);
        for (std::size_t k = first; k < digits.size(); ++k) value = value * T(10) + T(digits[k] - '0');
        for (long k = std::labs(exponent); k > 0; --k) scale = scale * T(10);
        if (digits.find('-') != std::string::npos) value = -value;
        return exponent < 0 ? Rational(value, scale) : Rational(T(value * scale));
    }

    T p, q;
};

namespace symintegration {
namespace detail {

template <class T> struct Source<Rational<T>> {
    static const bool is_explicit = true, is_implicit = false;
    template <class Target> static Target convert(const Rational<T> &r) { return Target(r.num()) / Target(r.den()); }
};

}  // namespace detail
}  // namespace symintegration

#include "../detail/restore_macros.h"
#endif

// The class of polynomial.h, without the global names Polynomial, Diff and Int, which programs may declare themselves.
#ifndef SYMINTEGRATION_POLYNOMIAL_HPP
#define SYMINTEGRATION_POLYNOMIAL_HPP
#include "hide_macros.h"

#include <iterator>
#include <list>
#include <sstream>
#include <utility>
#include <vector>

#include "../classic/identity.h"
#include "ring_operators.hpp"

// As a base class, it makes lookup by argument find the global functions that a program has for polynomials.
struct SymintegrationGlobalLookup {};

#ifndef SYMINTEGRATION_FEWER_NAMES
namespace symintegration {
namespace found_everywhere {
#endif

template <class T>
class Polynomial : public symintegration::detail::RingOperators<Polynomial<T>, T>, public SymintegrationGlobalLookup {
public:
    // Programs may set these to choose an algorithm; the results are the same, so they have no effect.
    SYMINTEGRATION_PER_LIBRARY static int Karatsuba, Newton;

    Polynomial() {}
    Polynomial(const T &constant) { set(0, constant); }
    // Templates, so that the literal 0 is no name.
    template <class U, symintegration::detail::when<std::is_same<U, std::string>::value> = 0>
    Polynomial(const U &variable) : variable_(variable) { set(1, one(T())); }
    template <class U, symintegration::detail::if_c_string<U> = 0>
    Polynomial(const U &variable) : Polynomial(std::string(variable)) {}

    Polynomial &operator+=(const Polynomial &other) {
        if (!share_variable(other)) return *this;
        for (const Term &term : Terms(other.terms_)) add(term.first, term.second);
        return *this;
    }

    Polynomial &operator*=(const Polynomial &other) {
        if (!share_variable(other)) return *this;
        Polynomial product = like();
        for (const Term &a : terms_) {
            for (const Term &b : other.terms_) product.add(a.first + b.first, a.second * b.second);
        }
        return *this = product;
    }

    Polynomial &operator/=(const Polynomial &divisor) { return *this = take_quotient(divisor); }
    Polynomial &operator%=(const Polynomial &divisor) {
        take_quotient(divisor);
        return *this;
    }

    friend Polynomial operator/(Polynomial a, const Polynomial &b) { return a /= b; }
    friend Polynomial operator%(Polynomial a, const Polynomial &b) { return a %= b; }
    friend Polynomial operator/(Polynomial a, const T &b) { return a /= Polynomial(b); }
    friend Polynomial operator%(Polynomial a, const T &b) { return a %= Polynomial(b); }

    bool equals(const Polynomial &other) const {
        return terms_ == other.terms_ && (degree() == 0 || variable_ == other.variable_);
    }

    unsigned degree() const { return terms_.empty() ? 0 : terms_.front().first; }

    T coefficient(unsigned power) const {
        for (const Term &term : terms_) {
            if (term.first == power) return term.second;
        }
        return zero(T());
    }

    // The value, by Horner's rule.
    T operator()(const T &x) const {
        T value = zero(T());
        unsigned power = degree();
        for (const Term &term : terms_) {
            for (; power > term.first; --power) value = value * x;
            value = value + term.second;
        }
        for (; power > 0; --power) value = value * x;
        return value;
    }

    Polynomial Diff(const std::string &variable) const {
        Polynomial result = like();
        for (const Term &term : terms_) {
            if (variable != variable_) {
                result.set(term.first, symintegration::detail::coefficient_derivative(term.second, variable, 0));
            } else if (term.first > 0) {
                result.set(term.first - 1, term.second * whole(term.first));
            }
        }
        return result;
    }

    Polynomial Int(const std::string &variable) const { return integral(*this, variable, depth_of(variable, *this)); }

    // x^degree·p(1/x).
    Polynomial reverse() const {
        Polynomial result = like();
        for (const Term &term : terms_) result.add(degree() - term.first, term.second);
        return result;
    }

    // Monic where T can divide.
    Polynomial gcd(Polynomial other) const {
        Polynomial result = *this;
        while (!other.terms_.empty()) {
            // Scaling by the leading coefficient keeps each step exact over the integers.
            while (!result.terms_.empty() && result.degree() >= other.degree()) {
                if (!result.cancel_leading(other, nullptr)) result *= Polynomial(other.leading());
            }
            result = result.reduced();
            std::swap(result, other);
        }
        return result.reduced();
    }
    // The value of this polynomial plays no part.
    Polynomial gcd(const Polynomial &a, const Polynomial &b) const { return a.gcd(b); }
    friend Polynomial gcd(const Polynomial &a, const Polynomial &b) { return a.gcd(b); }

    // A constant c, then the square-free f1, f2, .. with p = c·f1·f2²·.. (Musser's algorithm).
    std::list<Polynomial> squarefree() const {
        std::list<Polynomial> factors;
        Polynomial constant = *this;
        if (degree() > 0) {
            Polynomial repeated = gcd(Diff(variable_)), distinct = reduced() / repeated;
            while (distinct.degree() > 0) {
                const Polynomial still = distinct.gcd(repeated);
                factors.push_back(distinct / still);
                constant /= factors.back() ^ static_cast<unsigned>(factors.size());
                repeated /= distinct = still;
            }
        }
        factors.push_front(constant);
        return factors;
    }

    friend std::ostream &operator<<(std::ostream &out, const Polynomial &p) {
        std::string text;
        for (const Term &term : p.terms_) {
            std::ostringstream stream;
            stream.copyfmt(out);
            stream.width(0);
            stream << term.second;
            std::string factor = stream.str();
            if (factor.find_first_of("+-", 1) != std::string::npos && factor[0] != '(') factor = '(' + factor + ')';
            if (term.first > 0 && (factor == "1" || factor == "-1")) factor.pop_back();
            text += (text.empty() || factor[0] == '-' ? "" : "+") + factor + (term.first > 0 ? p.variable_ : "");
            if (term.first > 1) text += '^' + symintegration::detail::decimal(term.first);
        }
        return out << (text.empty() ? "0" : text);
    }

private:
    template <class> friend class Polynomial;

    // A power and its coefficient, which is not 0. The powers descend.
    typedef std::pair<unsigned, T> Term;
    typedef std::vector<Term> Terms;

    static T whole(unsigned n) { return symintegration::detail::multiple(one(T()), n); }

    // How many levels of coefficients lie above the polynomials in this variable; -1 if there are none.
    template <class U> static int depth_of(const std::string &, const U &) { return -1; }
    template <class U> static int depth_of(const std::string &variable, const Polynomial<U> &p) {
        if (p.variable_ == variable) return 0;
        for (const auto &term : p.terms_) {
            const int depth = depth_of(variable, term.second);
            if (depth >= 0) return depth + 1;
        }
        return -1;
    }

    // The integral by the variable at that depth. A new variable takes the first level that is constant.
    template <class U> static Polynomial<U> integral(const Polynomial<U> &p, const std::string &variable, int depth) {
        const bool is_own = depth == 0 ? p.degree() == 0 || p.variable_ == variable : depth < 0 && p.degree() == 0;
        Polynomial<U> result = p.like();
        if (is_own) result.variable_ = variable;
        for (const auto &term : p.terms_) {
            if (is_own && symintegration::detail::coefficient_derivative(term.second, variable, 0) == zero(U())) {
                result.set(term.first + 1, term.second / p.whole(term.first + 1));
            } else {
                result.set(term.first, integral(term.second, variable, depth - 1));
            }
        }
        return result;
    }
    template <class U> static U integral(const U &, const std::string &, int) {
        symintegration::detail::fail(SymbolicError::InvalidArgument, "the coefficients cannot be integrated by that variable");
        return zero(U());
    }

    Polynomial like() const {
        Polynomial empty;
        empty.variable_ = variable_;
        return empty;
    }

    const T &leading() const { return terms_.front().second; }

    bool share_variable(const Polynomial &other) {
        if (other.degree() == 0 || variable_ == other.variable_) return true;
        if (degree() > 0) {
            symintegration::detail::fail(SymbolicError::InvalidArgument, "the polynomials are in different variables");
            return false;
        }
        variable_ = other.variable_;
        return true;
    }

    // Appends a term below all others.
    void set(unsigned power, const T &coefficient) {
        if (!(coefficient == zero(T()))) terms_.push_back(Term(power, coefficient));
    }

    void add(unsigned power, const T &coefficient) {
        auto place = terms_.end();
        while (place != terms_.begin() && std::prev(place)->first <= power) --place;
        if (place == terms_.end() || place->first != power) place = terms_.insert(place, Term(power, zero(T())));
        place->second = place->second + coefficient;
        if (place->second == zero(T())) terms_.erase(place);
    }

    // One step of long division; false if integers do not divide.
    bool cancel_leading(const Polynomial &divisor, Polynomial *quotient) {
        const Term step(degree() - divisor.degree(), leading() / divisor.leading());
        if (truncates() && !(step.second * divisor.leading() == leading())) return false;
        terms_.erase(terms_.begin());
        for (std::size_t k = 1; k < divisor.terms_.size(); ++k) {
            add(step.first + divisor.terms_[k].first, -(step.second * divisor.terms_[k].second));
        }
        if (quotient) quotient->set(step.first, step.second);
        return true;
    }

    static bool truncates() { return one(T()) / whole(2) == zero(T()); }

    // Leaves the remainder.
    Polynomial take_quotient(Polynomial divisor) {
        if (divisor.terms_.empty()) symintegration::detail::fail(SymbolicError::DivisionByZero, "division by zero");
        if (divisor.terms_.empty() || !share_variable(divisor)) return *this;
        Polynomial quotient = like();
        while (!terms_.empty() && degree() >= divisor.degree() && cancel_leading(divisor, &quotient)) {}
        return quotient;
    }

    // Monic; over the integers, primitive with a positive leading coefficient.
    Polynomial reduced() const {
        if (terms_.empty()) return *this;
        if (!truncates()) return *this / leading();
        T content = leading();
        for (const Term &term : terms_) {
            T rest = term.second;
            while (!(rest == zero(T()))) std::swap(rest, content = content - content / rest * rest);
        }
        const Polynomial primitive = *this / content;
        // T need not have an order: (n - 1)/n truncates to 0 exactly when n is positive.
        const bool is_negative = (primitive.leading() - one(T())) / primitive.leading() != zero(T());
        return is_negative ? -primitive : primitive;
    }

    std::string variable_;
    Terms terms_;
};

template <class T> int Polynomial<T>::Karatsuba = 0;
template <class T> int Polynomial<T>::Newton = 0;

#ifndef SYMINTEGRATION_FEWER_NAMES
}  // namespace found_everywhere
}  // namespace symintegration
using namespace symintegration::found_everywhere;
#endif

template <class T> Polynomial<T> zero(Polynomial<T>) { return Polynomial<T>(); }
template <class T> Polynomial<T> one(Polynomial<T>) { return Polynomial<T>(one(T())); }

// Lookup by argument finds these through the base class, and prefers the global ones of polynomial.h.
namespace symintegration {
namespace detail {

template <class T> Polynomial<T> Diff(const RingOperators<Polynomial<T>, T> &p, const std::string &variable) {
    return static_cast<const Polynomial<T> &>(p).Diff(variable);
}

template <class T> Polynomial<T> Int(const RingOperators<Polynomial<T>, T> &p, const std::string &variable) {
    return static_cast<const Polynomial<T> &>(p).Int(variable);
}

}  // namespace detail
}  // namespace symintegration

#include "restore_macros.h"
#endif

// Polynomials in any number of named variables.
#ifndef SYMINTEGRATION_CLASSIC_MULTINOMIAL_H
#define SYMINTEGRATION_CLASSIC_MULTINOMIAL_H
#include "../detail/hide_macros.h"

#include <algorithm>
#include <list>
#include <utility>
#include <vector>

#include "../detail/ring_operators.hpp"
#include "identity.h"

template <class T> class Multinomial : public symintegration::detail::RingOperators<Multinomial<T>, T> {
public:
    Multinomial() {}
    Multinomial(const T &constant) { add(Powers(), constant); }
    // Templates, so that the literal 0 is no name.
    template <class U, symintegration::detail::when<std::is_same<U, std::string>::value> = 0>
    Multinomial(const U &variable) { add(Powers(1, Power(variable, 1)), one(T())); }
    template <class U, symintegration::detail::if_c_string<U> = 0>
    Multinomial(const U &variable) : Multinomial(std::string(variable)) {}

    Multinomial &operator+=(const Multinomial &other) {
        for (const Term &term : std::vector<Term>(other.terms_)) add(term.first, term.second);
        return *this;
    }

    Multinomial &operator*=(const Multinomial &other) {
        Multinomial product;
        for (const Term &a : terms_) {
            for (const Term &b : other.terms_) product.add(times(a.first, b.first), a.second * b.second);
        }
        return *this = product;
    }

    bool equals(const Multinomial &other) const { return terms_ == other.terms_; }

    Multinomial Diff(const std::string &variable) const {
        Multinomial result;
        for (Term term : terms_) {
            result.add(term.first, symintegration::detail::coefficient_derivative(term.second, variable, 0));
            const auto is_variable = [&](const Power &power) { return power.first == variable; };
            const auto power = std::find_if(term.first.begin(), term.first.end(), is_variable);
            if (power == term.first.end()) continue;
            const T coefficient = symintegration::detail::multiple(term.second, power->second);
            if (--power->second == 0) term.first.erase(power);
            result.add(term.first, coefficient);
        }
        return result;
    }

    friend std::ostream &operator<<(std::ostream &out, const Multinomial &p) {
        if (p.terms_.empty()) return out << '(' << zero(T()) << ')';
        for (const Term &term : p.terms_) {
            out << (&term == &p.terms_.front() ? "" : " + ");
            if (term.first.empty() || !(term.second == one(T()))) out << '(' << term.second << ')';
            for (const Power &power : term.first) {
                out << (&power == &term.first.front() ? "" : " ") << power.first;
                if (power.second > 1) out << '^' << power.second;
            }
        }
        return out;
    }

private:
    // Powers are sorted by variable, and terms in descending lexicographic order.
    typedef std::pair<std::string, unsigned> Power;
    typedef std::vector<Power> Powers;
    typedef std::pair<Powers, T> Term;

    static Powers times(Powers a, const Powers &b) {
        for (const Power &power : b) {
            auto place = std::lower_bound(a.begin(), a.end(), Power(power.first, 0));
            if (place == a.end() || place->first != power.first) place = a.insert(place, Power(power.first, 0));
            place->second += power.second;
        }
        return a;
    }

    static bool precedes(const Term &term, const Powers &b) {
        const Powers &a = term.first;
        for (std::size_t k = 0; k < a.size() && k < b.size(); ++k) {
            if (a[k] != b[k]) return a[k].first != b[k].first ? a[k].first < b[k].first : a[k].second > b[k].second;
        }
        return a.size() > b.size();
    }

    void add(const Powers &powers, const T &coefficient) {
        auto place = std::lower_bound(terms_.begin(), terms_.end(), powers, precedes);
        if (place == terms_.end() || place->first != powers) place = terms_.insert(place, Term(powers, zero(T())));
        place->second = place->second + coefficient;
        if (place->second == zero(T())) terms_.erase(place);
    }

    std::vector<Term> terms_;
};

template <class T> Multinomial<T> zero(Multinomial<T>) { return Multinomial<T>(); }
template <class T> Multinomial<T> one(Multinomial<T>) { return Multinomial<T>(one(T())); }
template <class T> Multinomial<T> Diff(const Multinomial<T> &p, const std::string &variable) { return p.Diff(variable); }

#include "../detail/restore_macros.h"
#endif

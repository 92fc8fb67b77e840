// Substitution, matching, coefficients and the marks on symbols.
#ifndef SYMINTEGRATION_REWRITING_HPP
#define SYMINTEGRATION_REWRITING_HPP
#include "detail/hide_macros.h"

#include "symbolic.hpp"

namespace symintegration {
namespace detail {

// The handles of the sides of a few plain rules, which spares building a list of equations.
struct Sides {
    enum : std::size_t { capacity = 16 };
    const si_expr *handles[capacity];
    std::size_t count = 0;

    // These are false if the rules are not of that kind.
    bool add(const Symbolic &side) {
        const Handle handle = side.handle();
        if (count == capacity || !handle.is_borrowed()) return false;
        handles[count++] = handle;
        return true;
    }
    bool add(const Equation &rule) { return rule.free.empty() && add(rule.lhs) && add(rule.rhs); }
    bool add(const Equations &rules) {
        for (const Equation &rule : rules) {
            if (!add(rule)) return false;
        }
        return true;
    }
};

template <class Rules> Symbolic apply_rules(const Symbolic &f, const Rules &rules, bool repeat, int &count) {
    si_rule_options options = default_options<si_rule_options>();
    options.expand = Symbolic::auto_expand != 0;
    options.repeat = repeat;
    std::uint64_t replacements = 0;
    Sides sides;
    const si_expr *const *const handles = sides.handles;
    Symbolic result = sides.add(rules) ? detail::make(si_substitute_each, f, handles, sides.count, &options, &replacements)
                                       : detail::make(si_apply_rules, f, rules, &options, &replacements);
    count = static_cast<int>(static_cast<unsigned>(count) + replacements);
    return result;
}

// The other side of the first equation that has `key` on the given side.
template <class List, class Side>
auto other_side(List &equations, const Symbolic &key, Side known, Side wanted) -> decltype((equations.front().lhs)) {
    for (auto &equation : equations) {
        if (Equation(equation.*known, key)) return equation.*wanted;
    }
    return no_value(SymbolicError::NoMatch, "no equation has that side");
}

}  // namespace detail
}  // namespace symintegration

inline Symbolic Symbolic::subst(const Symbolic &from, const Symbolic &to, int &count) const {
    return subst(Equation(from, to), count);
}

inline Symbolic Symbolic::subst(const Equation &rule, int &count) const {
    return symintegration::detail::apply_rules(*this, rule, false, count);
}

inline Symbolic Symbolic::subst(const Equations &rules, int &count) const {
    return symintegration::detail::apply_rules(*this, rules, false, count);
}

inline Symbolic Symbolic::subst_all(const Symbolic &from, const Symbolic &to, int &count) const {
    return subst_all(Equation(from, to), count);
}

inline Symbolic Symbolic::subst_all(const Equation &rule, int &count) const {
    return symintegration::detail::apply_rules(*this, rule, true, count);
}

inline Symbolic Symbolic::subst_all(const Equations &rules, int &count) const {
    return symintegration::detail::apply_rules(*this, rules, true, count);
}

inline Symbolic Symbolic::coeff(const Symbolic &base, int n) const {
    return symintegration::detail::make(si_coefficient, *this, base, n);
}

inline PatternMatches Symbolic::match(const Symbolic &f, const std::list<Symbolic> &wildcards) const {
    return symintegration::detail::equation_lists_of(symintegration::detail::make(si_match, *this, f, wildcards));
}

inline PatternMatches Symbolic::match(const Symbolic &f, const Symbolic &wildcard) const {
    return match(f, std::list<Symbolic>(1, wildcard));
}

inline PatternMatches Symbolic::match_parts(const Symbolic &pattern, const std::list<Symbolic> &wildcards) const {
    using namespace symintegration::detail;
    return equation_lists_of(make(si_match_parts, pattern, *this, wildcards));
}

inline PatternMatches Symbolic::match_parts(const Symbolic &pattern, const Symbolic &wildcard) const {
    return match_parts(pattern, std::list<Symbolic>(1, wildcard));
}

inline Symbolic Symbolic::operator[](const Symbolic &argument) const {
    return symintegration::detail::make(si_depend, *this, argument);
}

inline Symbolic Symbolic::operator[](const std::list<Symbolic> &arguments) const {
    return symintegration::detail::make(si_depend, *this, arguments);
}

inline Symbolic Symbolic::operator~() const {
    return symintegration::detail::make(si_set_commuting, *this, SI_COMMUTING_TOGGLE);
}

inline Symbolic Symbolic::commutative(int commutes) const {
    return symintegration::detail::make(si_set_commuting, *this, commutes ? SI_COMMUTING_ON : SI_COMMUTING_OFF);
}

inline int Symbolic::compare(const Symbolic &other) const { return Equation(*this, other); }

// Multiplies out, whatever auto_expand says.
inline Symbolic expand(const Symbolic &f) { return symintegration::detail::make(si_expand, f); }
inline Symbolic Symbolic::expand() const { return ::expand(*this); }

// The right side of the equation with this left side, and the other way round. An absent key throws NoMatch.
inline Symbolic &rhs(Equations &equations, const Symbolic &left) {
    return symintegration::detail::other_side(equations, left, &Equation::lhs, &Equation::rhs);
}

inline const Symbolic &rhs(const Equations &equations, const Symbolic &left) {
    return symintegration::detail::other_side(equations, left, &Equation::lhs, &Equation::rhs);
}

inline Symbolic &lhs(Equations &equations, const Symbolic &right) {
    return symintegration::detail::other_side(equations, right, &Equation::rhs, &Equation::lhs);
}

inline const Symbolic &lhs(const Equations &equations, const Symbolic &right) {
    return symintegration::detail::other_side(equations, right, &Equation::rhs, &Equation::lhs);
}

#include "detail/restore_macros.h"
#endif

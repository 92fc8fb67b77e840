// The comma builds lists: (x, y), (x == 1, y == 2), the rows ((a, b), (c, d)), and rules with wildcards.
#ifndef SYMINTEGRATION_LISTS_HPP
#define SYMINTEGRATION_LISTS_HPP
#include "detail/hide_macros.h"

#include "operators.hpp"

namespace symintegration {
namespace detail {

template <class T> std::list<T> appended(std::list<T> items, given<T> last) {
    items.push_back(std::move(last));
    return items;
}

template <class T> std::list<T> prepended(const T &first, std::list<T> items) {
    items.push_front(first);
    return items;
}

}  // namespace detail

namespace by_argument {

inline std::list<Symbolic> operator,(const Symbolic &a, const Symbolic &b) { return {a, b}; }

inline std::list<Symbolic> operator,(std::list<Symbolic> row, const Symbolic &last) {
    return detail::appended(std::move(row), last);
}

inline std::list<Symbolic> operator,(const Symbolic &first, std::list<Symbolic> row) {
    return detail::prepended(first, std::move(row));
}

template <class T> detail::if_number<T, std::list<Symbolic>> operator,(std::list<Symbolic> row, const T &last) {
    return detail::appended(std::move(row), detail::number(last));
}

template <class T> detail::if_number<T, std::list<Symbolic>> operator,(const T &first, std::list<Symbolic> row) {
    return detail::prepended(detail::number(first), std::move(row));
}

inline std::list<std::list<Symbolic>> operator,(std::list<Symbolic> a, std::list<Symbolic> b) {
    return {std::move(a), std::move(b)};
}

inline std::list<std::list<Symbolic>> operator,(std::list<std::list<Symbolic>> rows, std::list<Symbolic> last) {
    return detail::appended(std::move(rows), last);
}

inline std::list<std::list<Symbolic>> operator,(std::list<Symbolic> first, std::list<std::list<Symbolic>> rows) {
    return detail::prepended(first, std::move(rows));
}

inline Equations operator,(Equation a, Equation b) {
    using detail::appended;
    return appended(appended(Equations(), std::move(a)), std::move(b));
}

inline Equations operator,(Equations rules, Equation last) {
    return detail::appended(std::move(rules), std::move(last));
}

inline Equations operator,(const Equation &first, Equations rules) {
    return detail::prepended(first, std::move(rules));
}

inline Equations operator,(Equations rules, Equations more) {
    rules.splice(rules.end(), more);
    return rules;
}

inline Equation operator,(const Symbolic &wildcard, const Equation &equation) {
    Equation rule = equation;
    rule.free.push_front(wildcard);
    return rule;
}

inline Equation operator,(std::list<Symbolic> wildcards, const Equation &equation) {
    Equation rule = equation;
    rule.free.splice(rule.free.begin(), wildcards);
    return rule;
}

}  // namespace by_argument
}  // namespace symintegration

SYMINTEGRATION_EXTEND(std::list<Symbolic>, operator,)

#include "detail/restore_macros.h"
#endif

// The comma builds lists: (x, y), (x == 1, y == 2), the rows ((a, b), (c, d)), and rules with wildcards.
#ifndef SYMINTEGRATION_LISTS_HPP
#define SYMINTEGRATION_LISTS_HPP

#include "operators.hpp"

namespace symintegration {
namespace detail {

template <class T> std::list<T> appended(std::list<T> items, const T &last) {
    items.push_back(last);
    return items;
}

template <class T> std::list<T> prepended(const T &first, std::list<T> items) {
    items.push_front(first);
    return items;
}

typedef std::list<Symbolic> Row;

}  // namespace detail
}  // namespace symintegration

inline std::list<Symbolic> operator,(const Symbolic &a, const Symbolic &b) { return {a, b}; }

template <class T> symintegration::detail::if_number<T, std::list<Symbolic>> operator,(const Symbolic &a, const T &b) {
    return {a, symintegration::detail::number(b)};
}

template <class T> symintegration::detail::if_number<T, std::list<Symbolic>> operator,(const T &a, const Symbolic &b) {
    return {symintegration::detail::number(a), b};
}

#endif

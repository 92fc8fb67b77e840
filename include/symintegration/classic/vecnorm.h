// Norms of vectors.
#ifndef SYMINTEGRATION_CLASSIC_VECNORM_H
#define SYMINTEGRATION_CLASSIC_VECNORM_H
#include "../detail/hide_macros.h"

#include "vector.h"

namespace symintegration {
namespace detail {

template <class T> using magnitude_of = decltype(abs(std::declval<const T &>()));

template <class T> T squared_size(const T &value) { return value * value; }
template <class T> T squared_size(const std::complex<T> &value) { return std::norm(value); }

// The root of a Verylong would be rounded down.
template <class T> using for_root = typename std::conditional<Source<T>::is_explicit, double, T>::type;

template <class T> auto euclidean(const std::vector<T> &items) -> decltype(sqrt(std::declval<for_root<decltype(squared_size(T()))>>())) {
    auto sum = squared_size(zero(T()));
    for (const T &item : items) sum = sum + squared_size(item);
    return sqrt(static_cast<for_root<decltype(sum)>>(sum));
}

}  // namespace detail
}  // namespace symintegration

// The sum of the absolute values.
template <class T> symintegration::detail::magnitude_of<T> norm1(const Vector<T> &v) {
    auto sum = abs(zero(T()));
    for (const T &element : v) sum = sum + abs(element);
    return sum;
}

// The length.
template <class T> auto norm2(const Vector<T> &v) -> decltype(symintegration::detail::euclidean(v)) {
    return symintegration::detail::euclidean(v);
}

// The largest absolute value.
template <class T> symintegration::detail::magnitude_of<T> normI(const Vector<T> &v) {
    auto largest = abs(zero(T()));
    for (const T &element : v) largest = largest < abs(element) ? abs(element) : largest;
    return largest;
}

template <class T> Vector<T> normalize(const Vector<T> &v) { return v / T(norm2(v)); }

#include "../detail/restore_macros.h"
#endif

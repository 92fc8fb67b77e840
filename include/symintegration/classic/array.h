// Arrays of any number of dimensions, as nested vectors. Sizes may be followed by a value to fill with.
#ifndef SYMINTEGRATION_CLASSIC_ARRAY_H
#define SYMINTEGRATION_CLASSIC_ARRAY_H
#include "../detail/hide_macros.h"

#include <vector>

#include "../detail/bounds.hpp"
#include "identity.h"

template <class T, int dimensions> class Array;

namespace symintegration {
namespace detail {

template <class T, int dimensions>
using slice_of = typename std::conditional<dimensions == 1, T, Array<T, dimensions - 1>>::type;

}  // namespace detail
}  // namespace symintegration

template <class T, int dimensions> class Array : public std::vector<symintegration::detail::slice_of<T, dimensions>> {
    typedef symintegration::detail::slice_of<T, dimensions> Slice;
    typedef std::vector<Slice> Base;

public:
    Array() {}
    template <class... Rest>
    explicit Array(int size, const Rest &...rest) : Base(symintegration::detail::valid_size(size), Slice(rest...)) {}

    typename Base::reference operator[](std::size_t k) { return symintegration::detail::element<Base>(*this, k); }
    typename Base::const_reference operator[](std::size_t k) const {
        return symintegration::detail::element<const Base>(*this, k);
    }

    // Keeps the elements that still fit.
    template <class... Rest> void resize(int size, const Rest &...rest) {
        for (Slice &slice : *this) resize_slice(slice, rest...);
        Base::resize(symintegration::detail::valid_size(size), Slice(rest...));
    }

    Array &operator=(const T &value) {
        for (Slice &slice : *this) slice = value;
        return *this;
    }

    Array &operator*=(const T &factor) {
        for (Slice &slice : *this) slice *= factor;
        return *this;
    }

#define SYMINTEGRATION_ELEMENTWISE(op)                                                       \
    Array &operator op##=(const Array &other) {                                              \
        if (!symintegration::detail::shapes_fit(this->size() == other.size())) return *this; \
        for (std::size_t k = 0; k < other.size(); ++k) (*this)[k] op##= other[k];            \
        return *this;                                                                        \
    }                                                                                        \
    friend Array operator op(Array a, const Array &b) { return a op##= b; }

    SYMINTEGRATION_ELEMENTWISE(+)
    SYMINTEGRATION_ELEMENTWISE(-)
#undef SYMINTEGRATION_ELEMENTWISE

    friend Array operator*(Array a, const T &factor) { return a *= factor; }
    friend Array operator*(const T &factor, Array a) { return a *= factor; }

    friend std::ostream &operator<<(std::ostream &out, const Array &a) {
        if (dimensions == 1) out << '[';
        for (std::size_t k = 0; k < a.size(); ++k) {
            out << (dimensions == 1 && k > 0 ? " " : "") << a[k] << (dimensions > 1 ? "\n" : "");
        }
        return dimensions == 1 ? out << ']' : out;
    }

private:
    template <class... Rest> static void resize_slice(T &, const Rest &...) {}
    template <int inner, class... Rest> static void resize_slice(Array<T, inner> &slice, const Rest &...rest) {
        slice.resize(rest...);
    }
};

#include "../detail/restore_macros.h"
#endif

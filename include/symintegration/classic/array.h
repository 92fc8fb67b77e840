// Arrays of any number of dimensions, as nested vectors. Sizes may be followed by a value to fill with.
#ifndef SYMINTEGRATION_CLASSIC_ARRAY_H
#define SYMINTEGRATION_CLASSIC_ARRAY_H
#include "../detail/hide_macros.h"

#include <vector>

#include "../detail/bounds.hpp"
#include "identity.h"

template <class T, int rank> class Array;

namespace symintegration {
namespace detail {

template <class T, int rank>
using slice_of = typename std::conditional<rank == 1, T, Array<T, rank - 1>>::type;

}  // namespace detail
}  // namespace symintegration

template <class T, int rank> class Array : public std::vector<symintegration::detail::slice_of<T, rank>> {
    typedef symintegration::detail::slice_of<T, rank> Slice;
    typedef std::vector<Slice> Base;

public:
    Array() {}
    template <class... Rest>
    explicit Array(int size, const Rest &...rest) : Base(symintegration::detail::valid_size(size), Slice(rest...)) {}
    explicit Array(const std::vector<int> &sizes, const T &value = T()) { resize(sizes, value); }

    typename Base::reference operator[](std::size_t k) { return symintegration::detail::element<Base>(*this, k); }
    typename Base::const_reference operator[](std::size_t k) const {
        return symintegration::detail::element<const Base>(*this, k);
    }

    // Keeps the elements that still fit.
    template <class... Rest> void resize(int size, const Rest &...rest) {
        for (Slice &slice : *this) resize_slice(slice, rest...);
        Base::resize(symintegration::detail::valid_size(size), Slice(rest...));
    }

    void resize(const std::vector<int> &sizes, const T &value = T()) {
        if (symintegration::detail::shapes_fit(sizes.size() == rank)) resize_to(*this, sizes.data(), value);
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
        if (rank == 1) out << '[';
        for (std::size_t k = 0; k < a.size(); ++k) {
            out << (rank == 1 && k > 0 ? " " : "") << a[k] << (rank > 1 ? "\n" : "");
        }
        return rank == 1 ? out << ']' : out;
    }

private:
    template <class... Rest> static void resize_slice(T &, const Rest &...) {}
    template <int inner, class... Rest> static void resize_slice(Array<T, inner> &slice, const Rest &...rest) {
        slice.resize(rest...);
    }

    static void resize_to(Array<T, 1> &row, const int *sizes, const T &value) {
        static_cast<std::vector<T> &>(row).resize(symintegration::detail::valid_size(*sizes), value);
    }
    template <int inner> static void resize_to(Array<T, inner> &array, const int *sizes, const T &value) {
        static_cast<std::vector<Array<T, inner - 1>> &>(array).resize(symintegration::detail::valid_size(*sizes));
        for (Array<T, inner - 1> &slice : array) resize_to(slice, sizes + 1, value);
    }
};

#ifndef SYMINTEGRATION_FEWER_NAMES
// The sizes of an Array as one value.
template <int rank, class... Sizes>
symintegration::detail::when<sizeof...(Sizes) == rank, std::vector<int>> dimensions(const Sizes &...sizes) {
    return {static_cast<int>(sizes)...};
}
#endif

#include "../detail/restore_macros.h"
#endif

// Vectors with elementwise arithmetic, `|` for the dot product and `%` for the cross product.
#ifndef SYMINTEGRATION_CLASSIC_VECTOR_H
#define SYMINTEGRATION_CLASSIC_VECTOR_H
#include "../detail/hide_macros.h"

#include <vector>

#include "../detail/bounds.hpp"
#include "identity.h"

template <class T> class Vector : public std::vector<T> {
    typedef std::vector<T> Base;

public:
    Vector() {}
    explicit Vector(int size) : Base(symintegration::detail::valid_size(size)) {}
    Vector(int size, const T &value) : Base(symintegration::detail::valid_size(size), value) {}

    typename Base::reference operator[](std::size_t k) { return symintegration::detail::element<Base>(*this, k); }
    typename Base::const_reference operator[](std::size_t k) const {
        return symintegration::detail::element<const Base>(*this, k);
    }

    int length() const { return static_cast<int>(this->size()); }
    void reset(int size) { reset(size, zero(T())); }
    void reset(int size, const T &value) { *this = Vector(size, value); }

    Vector operator+() const { return *this; }
    Vector operator-() const {
        Vector negated = *this;
        for (T &element : negated) element = -element;
        return negated;
    }

#define SYMINTEGRATION_ELEMENTWISE(op)                                                             \
    Vector &operator op##=(const Vector &other) {                                                  \
        if (!symintegration::detail::shapes_fit(this->size() == other.size())) return *this;       \
        for (std::size_t k = 0; k < other.size(); ++k) (*this)[k] = (*this)[k] op other[k];        \
        return *this;                                                                              \
    }                                                                                              \
    Vector &operator op##=(const T &scalar) { return *this op##= Vector(length(), scalar); }       \
    friend Vector operator op(Vector a, const Vector &b) { return a op##= b; }                     \
    friend Vector operator op(Vector a, const T &b) { return a op##= b; }                          \
    friend Vector operator op(const T &a, const Vector &b) { return Vector(b.length(), a) op##= b; }

    SYMINTEGRATION_ELEMENTWISE(+)
    SYMINTEGRATION_ELEMENTWISE(-)
    SYMINTEGRATION_ELEMENTWISE(*)
    SYMINTEGRATION_ELEMENTWISE(/)
#undef SYMINTEGRATION_ELEMENTWISE

    friend T operator|(const Vector &a, const Vector &b) {
        T sum = zero(T());
        for (const T &product : a * b) sum = sum + product;
        return sum;
    }

    friend Vector operator%(const Vector &a, const Vector &b) {
        Vector cross(3);
        if (!symintegration::detail::shapes_fit(a.size() == 3 && b.size() == 3)) return cross;
        for (std::size_t k = 0; k < 3; ++k) cross[k] = a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3];
        return cross;
    }

    friend std::ostream &operator<<(std::ostream &out, const Vector &v) {
        for (std::size_t k = 0; k < v.size(); ++k) out << '[' << v[k] << "]\n";
        return out;
    }

    friend std::istream &operator>>(std::istream &in, Vector &v) {
        for (T &element : v) in >> element;
        return in;
    }
};

#include "../detail/restore_macros.h"
#endif

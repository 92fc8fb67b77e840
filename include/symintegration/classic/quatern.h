// Quaternions r + i·I + j·J + k·K.
#ifndef SYMINTEGRATION_CLASSIC_QUATERN_H
#define SYMINTEGRATION_CLASSIC_QUATERN_H
#include "../detail/hide_macros.h"

#include <utility>

#include "identity.h"

template <class T> class Quaternion {
public:
    T r, i, j, k;

    Quaternion() : Quaternion(zero(T()), zero(T()), zero(T()), zero(T())) {}
    Quaternion(const T &real, const T &first, const T &second, const T &third) : r(real), i(first), j(second), k(third) {}

    Quaternion sqr() const { return *this * *this; }
    Quaternion conjugate() const { return Quaternion(r, -i, -j, -k); }
    Quaternion inverse() const { return conjugate() / norm(); }
    template <class U = T> auto magnitude() const -> decltype(sqrt(std::declval<U>())) { return sqrt(norm()); }
    // The quaternion of length 1 in the same direction.
    Quaternion operator~() const { return *this / T(magnitude()); }

    Quaternion operator+() const { return *this; }
    Quaternion operator-() const { return Quaternion(-r, -i, -j, -k); }
    friend Quaternion operator+(const Quaternion &a, const Quaternion &b) {
        return Quaternion(a.r + b.r, a.i + b.i, a.j + b.j, a.k + b.k);
    }
    friend Quaternion operator*(const Quaternion &a, const Quaternion &b) {
        return Quaternion(a.r * b.r - a.i * b.i - a.j * b.j - a.k * b.k, a.r * b.i + a.i * b.r + a.j * b.k - a.k * b.j,
                          a.r * b.j - a.i * b.k + a.j * b.r + a.k * b.i, a.r * b.k + a.i * b.j - a.j * b.i + a.k * b.r);
    }
    friend Quaternion operator-(const Quaternion &a, const Quaternion &b) { return a + -b; }
    friend Quaternion operator/(const Quaternion &a, const Quaternion &b) { return a * b.inverse(); }
    friend Quaternion operator*(const Quaternion &a, const T &s) { return Quaternion(a.r * s, a.i * s, a.j * s, a.k * s); }
    friend Quaternion operator/(const Quaternion &a, const T &s) { return Quaternion(a.r / s, a.i / s, a.j / s, a.k / s); }
    friend Quaternion operator*(const T &s, const Quaternion &a) { return a * s; }

    Quaternion &operator+=(const Quaternion &b) { return *this = *this + b; }
    Quaternion &operator-=(const Quaternion &b) { return *this = *this - b; }
    template <class Operand> Quaternion &operator*=(const Operand &b) { return *this = *this * b; }
    template <class Operand> Quaternion &operator/=(const Operand &b) { return *this = *this / b; }

    friend bool operator==(const Quaternion &a, const Quaternion &b) {
        return a.r == b.r && a.i == b.i && a.j == b.j && a.k == b.k;
    }
    friend bool operator!=(const Quaternion &a, const Quaternion &b) { return !(a == b); }

    friend std::ostream &operator<<(std::ostream &out, const Quaternion &q) {
        return out << '(' << q.r << ',' << q.i << ',' << q.j << ',' << q.k << ')';
    }
    friend std::istream &operator>>(std::istream &in, Quaternion &q) { return in >> q.r >> q.i >> q.j >> q.k; }

private:
    T norm() const { return r * r + i * i + j * j + k * k; }
};

template <class T> Quaternion<T> zero(Quaternion<T>) { return Quaternion<T>(); }
template <class T> Quaternion<T> one(Quaternion<T>) { return Quaternion<T>(one(T()), zero(T()), zero(T()), zero(T())); }

#include "../detail/restore_macros.h"
#endif

// Dual numbers: a value with its derivative by one variable. `set` makes a Derive that variable.
#ifndef SYMINTEGRATION_CLASSIC_DERIVE_H
#define SYMINTEGRATION_CLASSIC_DERIVE_H
#include "../detail/hide_macros.h"

#include "identity.h"

template <class T> class Derive {
public:
    Derive() : Derive(zero(T())) {}
    Derive(const T &constant) : u(constant), du(zero(T())) {}
    Derive(const T &value, const T &slope) : u(value), du(slope) {}

    void set(const T &value) { *this = Derive(value, one(T())); }
    friend T df(const Derive &a) { return a.du; }

    Derive operator+() const { return *this; }
    Derive operator-() const { return Derive(-u, -du); }
    friend Derive operator+(const Derive &a, const Derive &b) { return Derive(a.u + b.u, a.du + b.du); }
    friend Derive operator-(const Derive &a, const Derive &b) { return Derive(a.u - b.u, a.du - b.du); }
    friend Derive operator*(const Derive &a, const Derive &b) { return Derive(a.u * b.u, a.du * b.u + a.u * b.du); }
    friend Derive operator/(const Derive &a, const Derive &b) {
        return Derive(a.u / b.u, (a.du * b.u - a.u * b.du) / (b.u * b.u));
    }

#define SYMINTEGRATION_WITH_CONSTANTS(op)                                                \
    friend Derive operator op(const Derive &a, const T &b) { return a op Derive(b); } \
    friend Derive operator op(const T &a, const Derive &b) { return Derive(a) op b; } \
    Derive &operator op##=(const Derive &b) { return *this = *this op b; }

    SYMINTEGRATION_WITH_CONSTANTS(+)
    SYMINTEGRATION_WITH_CONSTANTS(-)
    SYMINTEGRATION_WITH_CONSTANTS(*)
    SYMINTEGRATION_WITH_CONSTANTS(/)
#undef SYMINTEGRATION_WITH_CONSTANTS

    friend Derive exp(const Derive &a) { return Derive(exp(a.u), exp(a.u) * a.du); }
    friend Derive log(const Derive &a) { return Derive(log(a.u), a.du / a.u); }
    friend Derive sqrt(const Derive &a) { return Derive(sqrt(a.u), a.du / (sqrt(a.u) + sqrt(a.u))); }
    friend Derive sin(const Derive &a) { return Derive(sin(a.u), cos(a.u) * a.du); }
    friend Derive cos(const Derive &a) { return Derive(cos(a.u), -sin(a.u) * a.du); }

    friend std::ostream &operator<<(std::ostream &out, const Derive &a) { return out << a.u; }

private:
    T u, du;
};

template <class T> Derive<T> zero(Derive<T>) { return Derive<T>(); }
template <class T> Derive<T> one(Derive<T>) { return Derive<T>(one(T())); }

#include "../detail/restore_macros.h"
#endif

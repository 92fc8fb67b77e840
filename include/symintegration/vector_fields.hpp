// The vector calculus of later versions of SymIntegration, where a field may be a sum over unit vectors.
#ifndef SYMINTEGRATION_VECTOR_FIELDS_HPP
#define SYMINTEGRATION_VECTOR_FIELDS_HPP
#include "detail/hide_macros.h"

#include "operators.hpp"
#include "rewriting.hpp"
#include "vector_calculus.hpp"

namespace symintegration {
namespace detail {

// The components of a row or column, or of a sum over the symbols i, j, k or î, ĵ, k̂.
inline std::vector<Symbolic> components(const Symbolic &field) {
    if (si_kind(field.handle()) == SI_KIND_MATRIX) return operands_of(field.handle());
    return {field.coeff("i") + field.coeff("\xc3\xae"), field.coeff("j") + field.coeff("\xc4\xb5"),
            field.coeff("k") + field.coeff("k\xcc\x82")};
}

// Whether f is such a sum. A multiple of the plain k alone is a scalar with a parameter.
inline bool is_field(const Symbolic &f) {
    const Equations no_units = {Equation("i", 0), Equation("j", 0), Equation("\xc3\xae", 0), Equation("\xc4\xb5", 0),
                                Equation("k\xcc\x82", 0)};
    const std::vector<Symbolic> parts = components(f);
    if (!parts[0] && !parts[1] && !f.coeff("k\xcc\x82")) return false;
    int count = 0;
    return !f.subst(no_units, count).coeff("k", 0);
}

}  // namespace detail

// Templates, and found only through their arguments, so that programs may have their own of these names.
namespace by_argument {

template <class... More> Symbolic grad(const Symbolic &f, const Symbolic &x, const Symbolic &y, const More &...more) {
    return gradient(f, {x, y, more...});
}

template <class... More> Symbolic hessian(const Symbolic &f, const Symbolic &x, const Symbolic &y, const More &...more) {
    return symintegration::hessian(f, {x, y, more...});
}

template <class = void> Symbolic laplacian(const Symbolic &f, const Symbolic &x, const Symbolic &y, const Symbolic &z) {
    if (si_kind(f.handle()) == SI_KIND_MATRIX || !detail::is_field(f)) return symintegration::laplacian(f, {x, y, z});
    return symintegration::laplacian(detail::make(si_matrix, detail::components(f), 1u), {x, y, z});
}

#define SYMINTEGRATION_OF_FIELD(name, function)                                                                  \
    template <class = void>                                                                                      \
    Symbolic name(const Symbolic &field, const Symbolic &x, const Symbolic &y, const Symbolic &z) {              \
        return symintegration::function(detail::components(field), {x, y, z});                                   \
    }                                                                                                            \
    template <class = void>                                                                                      \
    Symbolic name(const Symbolic &u, const Symbolic &v, const Symbolic &w, const Symbolic &x, const Symbolic &y, \
                  const Symbolic &z) {                                                                           \
        return symintegration::function({u, v, w}, {x, y, z});                                                   \
    }

SYMINTEGRATION_OF_FIELD(div, divergence)
SYMINTEGRATION_OF_FIELD(curl, curl)
#undef SYMINTEGRATION_OF_FIELD

}  // namespace by_argument
}  // namespace symintegration

#define SYMINTEGRATION_CONVERSION(name, from, to)                                                    \
    template <class = void> Symbolic name(const Symbolic &a, const Symbolic &b, const Symbolic &c) { \
        using symintegration::Coordinates;                                                           \
        return symintegration::convert_coordinates({a, b, c}, Coordinates::from, Coordinates::to);   \
    }

SYMINTEGRATION_CONVERSION(cylindricaltocartesian, cylindrical, cartesian)
SYMINTEGRATION_CONVERSION(cartesiantocylindrical, cartesian, cylindrical)
SYMINTEGRATION_CONVERSION(sphericaltocartesian, spherical, cartesian)
SYMINTEGRATION_CONVERSION(cartesiantospherical, cartesian, spherical)
#undef SYMINTEGRATION_CONVERSION

#include "detail/restore_macros.h"
#endif

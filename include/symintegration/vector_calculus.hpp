// Vector calculus. Vectors come back as columns.
#ifndef SYMINTEGRATION_VECTOR_CALCULUS_HPP
#define SYMINTEGRATION_VECTOR_CALCULUS_HPP

#include "operators.hpp"
#include "rewriting.hpp"

namespace symintegration {

// The matrix of first derivatives, with a row for each function.
inline Symbolic jacobian(const std::vector<Symbolic> &functions, const std::vector<Symbolic> &variables) {
    return detail::settled(detail::make(si_jacobian, functions, variables));
}

namespace detail {

typedef std::vector<Symbolic> Components;

template <class Function, class Operand> Symbolic by_variables(Function function, const Operand &f, const Components &variables) {
    return settled(make(function, f, variables));
}

inline Symbolic converted(const Components &point, si_coordinates_t from, si_coordinates_t to) {
    return settled(make(si_convert_coordinates, point, from, to));
}

// The components of a row or column, or of a sum over the symbols i, j, k or î, ĵ, k̂.
inline Components components(const Symbolic &field) {
    if (si_kind(field.handle()) == SI_KIND_MATRIX) return operands_of(field.handle());
    return {field.coeff("i") + field.coeff("\xc3\xae"), field.coeff("j") + field.coeff("\xc4\xb5"),
            field.coeff("k") + field.coeff("k\xcc\x82")};
}

// Whether f is such a sum. A multiple of the plain k alone is a scalar with a parameter.
inline bool is_field(const Symbolic &f) {
    const Equations no_units = {Equation("i", 0), Equation("j", 0), Equation("\xc3\xae", 0), Equation("\xc4\xb5", 0),
                                Equation("k\xcc\x82", 0)};
    const Components parts = components(f);
    if (!parts[0] && !parts[1] && !f.coeff("k\xcc\x82")) return false;
    int count = 0;
    return !f.subst(no_units, count).coeff("k", 0);
}

}  // namespace detail

// Templates, and found only through their arguments, so that programs may have their own of these names.
namespace by_argument {

template <class... More> Symbolic grad(const Symbolic &f, const Symbolic &x, const Symbolic &y, const More &...more) {
    return detail::by_variables(si_gradient, f, {x, y, more...});
}

template <class... More> Symbolic hessian(const Symbolic &f, const Symbolic &x, const Symbolic &y, const More &...more) {
    return detail::by_variables(si_hessian, f, {x, y, more...});
}

template <class = void> Symbolic laplacian(const Symbolic &f, const Symbolic &x, const Symbolic &y, const Symbolic &z) {
    if (si_kind(f.handle()) == SI_KIND_MATRIX || !detail::is_field(f)) return detail::by_variables(si_laplacian, f, {x, y, z});
    return detail::by_variables(si_laplacian, detail::make(si_matrix, detail::components(f), 1u), {x, y, z});
}

#define SYMINTEGRATION_OF_FIELD(name, function)                                                                   \
    template <class = void>                                                                                       \
    Symbolic name(const Symbolic &field, const Symbolic &x, const Symbolic &y, const Symbolic &z) {               \
        return detail::by_variables(function, detail::components(field), {x, y, z});                              \
    }                                                                                                             \
    template <class = void>                                                                                       \
    Symbolic name(const Symbolic &u, const Symbolic &v, const Symbolic &w, const Symbolic &x, const Symbolic &y, \
                  const Symbolic &z) {                                                                            \
        return detail::by_variables(function, detail::Components{u, v, w}, {x, y, z});                            \
    }

SYMINTEGRATION_OF_FIELD(div, si_divergence)
SYMINTEGRATION_OF_FIELD(curl, si_curl)
#undef SYMINTEGRATION_OF_FIELD

}  // namespace by_argument
}  // namespace symintegration

// Cylindrical coordinates are radius, azimuth, z; spherical ones radius, azimuth, polar angle.
#define SYMINTEGRATION_CONVERSION(name, from, to)                                                       \
    template <class = void> Symbolic name(const Symbolic &a, const Symbolic &b, const Symbolic &c) {    \
        return symintegration::detail::converted({a, b, c}, SI_COORDINATES_##from, SI_COORDINATES_##to); \
    }

SYMINTEGRATION_CONVERSION(cylindricaltocartesian, CYLINDRICAL, CARTESIAN)
SYMINTEGRATION_CONVERSION(cartesiantocylindrical, CARTESIAN, CYLINDRICAL)
SYMINTEGRATION_CONVERSION(sphericaltocartesian, SPHERICAL, CARTESIAN)
SYMINTEGRATION_CONVERSION(cartesiantospherical, CARTESIAN, SPHERICAL)
#undef SYMINTEGRATION_CONVERSION

#endif

// Vector calculus. Vectors come back as columns.
#ifndef SYMINTEGRATION_VECTOR_CALCULUS_HPP
#define SYMINTEGRATION_VECTOR_CALCULUS_HPP
#include "detail/hide_macros.h"

#include "symbolic.hpp"

namespace symintegration {

// The matrix of first derivatives, with a row for each function.
inline Symbolic jacobian(const std::vector<Symbolic> &functions, const std::vector<Symbolic> &variables) {
    return detail::settled(detail::make(si_jacobian, functions, variables));
}

// The column of first derivatives.
inline Symbolic gradient(const Symbolic &f, const std::vector<Symbolic> &variables) {
    return detail::settled(detail::make(si_gradient, f, variables));
}

// The matrix of second derivatives.
inline Symbolic hessian(const Symbolic &f, const std::vector<Symbolic> &variables) {
    return detail::settled(detail::make(si_hessian, f, variables));
}

// The entries of a matrix that are not 0 by their form, row by row and from left to right. They are not multiplied out.
// compile(entries, inputs) gives their values in the same order.
struct SparseEntries {
    std::vector<std::size_t> rows, columns;
    std::vector<Symbolic> entries;
};

namespace detail {

inline SparseEntries sparse_entries_of(const Symbolic &lists) {
    SparseEntries sparse;
    const std::vector<Symbolic> parts = operands_of(lists.handle());
    if (parts.size() != 3) return sparse;
    for (const Symbolic &row : operands_of(parts[0].handle())) sparse.rows.push_back(row);
    for (const Symbolic &column : operands_of(parts[1].handle())) sparse.columns.push_back(column);
    sparse.entries = operands_of(parts[2].handle());
    return sparse;
}

}  // namespace detail

// The Jacobian without its zeros, which cost no time.
inline SparseEntries sparse_jacobian(const std::vector<Symbolic> &functions, const std::vector<Symbolic> &variables) {
    return detail::sparse_entries_of(detail::make(si_sparse_jacobian, functions, variables));
}

// The upper triangle of the Hessian, with the diagonal and without the zeros.
inline SparseEntries sparse_hessian(const Symbolic &f, const std::vector<Symbolic> &variables) {
    return detail::sparse_entries_of(detail::make(si_sparse_hessian, f, variables));
}

// The sum of the second derivatives by each variable.
inline Symbolic laplacian(const Symbolic &f, const std::vector<Symbolic> &variables) {
    return detail::settled(detail::make(si_laplacian, f, variables));
}

// The field has one component for each variable.
inline Symbolic divergence(const std::vector<Symbolic> &field, const std::vector<Symbolic> &variables) {
    return detail::settled(detail::make(si_divergence, field, variables));
}

// In three dimensions.
inline Symbolic curl(const std::vector<Symbolic> &field, const std::vector<Symbolic> &variables) {
    return detail::settled(detail::make(si_curl, field, variables));
}

enum class Coordinates {
    cartesian = SI_COORDINATES_CARTESIAN,
    cylindrical = SI_COORDINATES_CYLINDRICAL,  // radius, azimuth, z
    spherical = SI_COORDINATES_SPHERICAL       // radius, azimuth, polar angle
};

// The same point in another system.
inline Symbolic convert_coordinates(const std::vector<Symbolic> &point, Coordinates from, Coordinates to) {
    return detail::settled(detail::make(si_convert_coordinates, point, static_cast<int>(from), static_cast<int>(to)));
}

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

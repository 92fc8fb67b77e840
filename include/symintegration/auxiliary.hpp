// Symbolic together with the classic number and matrix templates.
#ifndef SYMINTEGRATION_AUXILIARY_HPP
#define SYMINTEGRATION_AUXILIARY_HPP
#include "detail/hide_macros.h"

#include "classic/matrix.h"
#include "classic/rational.h"
#include "classic/verylong.h"
#include "matrices.hpp"
#include "operators.hpp"
#include "print.hpp"

class SymbolicMatrix;

namespace symintegration {
namespace detail {

template <> struct Source<Matrix<Symbolic>> {
    static const bool is_explicit = false, is_implicit = true;
    static Symbolic convert(const Matrix<Symbolic> &m) { return make(si_matrix, m.entries(), m.cols()); }
};

template <> struct Source<SymbolicMatrix> : Source<Matrix<Symbolic>> {};

inline Matrix<Symbolic> matrix_of(const Symbolic &m) {
    return Matrix<Symbolic>::tabulate(m.rows(), m.columns(), [&](int row, int column) { return m(row, column); });
}

}  // namespace detail

// Matrix<Symbolic> finds these in place of its own elimination.
namespace by_argument {
inline Symbolic determinant_of(const Matrix<Symbolic> &m) { return Symbolic(m).determinant(); }
inline Matrix<Symbolic> inverse_of(const Matrix<Symbolic> &m) { return detail::matrix_of(Symbolic(m).inverse()); }
}  // namespace by_argument
}  // namespace symintegration

// A Matrix<Symbolic> with the constructors and the printing of a Symbolic matrix.
class SymbolicMatrix : public Matrix<Symbolic> {
public:
    SymbolicMatrix() {}
    SymbolicMatrix(const Matrix<Symbolic> &m) : Matrix<Symbolic>(m) {}
    SymbolicMatrix(int rows, int columns) : Matrix<Symbolic>(rows, columns) {}
    SymbolicMatrix(const std::list<std::list<Symbolic>> &rows) : SymbolicMatrix(symintegration::detail::matrix_of(rows)) {}
    template <class T>
    SymbolicMatrix(const T &name_or_value, int rows, int columns)
        : SymbolicMatrix(symintegration::detail::matrix_of(Symbolic(name_or_value, rows, columns))) {}

    friend std::ostream &operator<<(std::ostream &out, const SymbolicMatrix &m) { return out << Symbolic(m); }
};

#include "detail/restore_macros.h"
#endif

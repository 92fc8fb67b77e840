// Norms of matrices.
#ifndef SYMINTEGRATION_CLASSIC_MATNORM_H
#define SYMINTEGRATION_CLASSIC_MATNORM_H
#include "../detail/hide_macros.h"

#include "matrix.h"
#include "vecnorm.h"

// The largest sum of absolute values in a row.
template <class T> symintegration::detail::magnitude_of<T> normI(const Matrix<T> &m) {
    Vector<symintegration::detail::magnitude_of<T>> sums;
    for (int row = 0; row < m.rows(); ++row) sums.push_back(norm1(m[row]));
    return normI(sums);
}

// The same in a column.
template <class T> symintegration::detail::magnitude_of<T> norm1(const Matrix<T> &m) { return normI(m.transpose()); }

// The Hilbert-Schmidt, or Frobenius, norm.
template <class T> auto normH(const Matrix<T> &m) -> decltype(norm2(m.vec())) { return norm2(m.vec()); }

#include "../detail/restore_macros.h"
#endif

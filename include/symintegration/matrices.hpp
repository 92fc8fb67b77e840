// Symbolic values that are matrices.
#ifndef SYMINTEGRATION_MATRICES_HPP
#define SYMINTEGRATION_MATRICES_HPP
#include "detail/hide_macros.h"

#include "operators.hpp"

template <class Entry> Symbolic Symbolic::tabulate(int rows, int columns, Entry entry) {
    using symintegration::detail::no_value;
    const long long most_entries = 4000000;
    if (rows < 1 || columns < 1) return no_value(SymbolicError::InvalidArgument, "a matrix needs a row and a column");
    if (1LL * rows * columns > most_entries) return no_value(SymbolicError::TooLarge, "the matrix has too many entries");
    Symbolic result;
    result.cells_ = new Cells{static_cast<std::size_t>(columns), {}};
    for (int k = 0; k < rows * columns; ++k) result.cells_->entries.push_back(entry(k / columns, k % columns));
    return result;
}

inline Symbolic::Symbolic(const std::string &name, int rows)
    : Symbolic(tabulate(rows, 1, [&](int row, int) { return name + symintegration::detail::decimal(row); })) {}

inline Symbolic::Symbolic(const std::string &name, int rows, int columns)
    : Symbolic(tabulate(rows, columns, [&](int row, int column) {
          return name + '(' + symintegration::detail::decimal(row) + ',' + symintegration::detail::decimal(column) + ')';
      })) {}

inline Symbolic::Symbolic(const Symbolic &value, int rows, int columns)
    : Symbolic(tabulate(rows, columns, [&](int, int) { return value; })) {}

inline Symbolic::Symbolic(const std::list<Symbolic> &row) : Symbolic(std::list<std::list<Symbolic>>(1, row)) {}

inline Symbolic::Symbolic(const std::list<std::list<Symbolic>> &rows) : Symbolic() {
    std::vector<std::vector<Symbolic>> table;
    std::size_t width = 0;
    for (const std::list<Symbolic> &row : rows) {
        table.emplace_back(row.begin(), row.end());
        if (row.size() > width) width = row.size();
    }
    *this = tabulate(static_cast<int>(table.size()), static_cast<int>(width), [&](std::size_t row, std::size_t column) {
        return column < table[row].size() ? table[row][column] : Symbolic();
    });
}

inline int Symbolic::rows() const { return cells_ ? static_cast<int>(cells_->entries.size() / cells_->columns) : 1; }
inline int Symbolic::columns() const { return cells_ ? static_cast<int>(cells_->columns) : 1; }

inline const Symbolic &Symbolic::matrix() const {
    return cells_ ? *this : symintegration::detail::no_value(SymbolicError::NotMatrix, "the value is not a matrix");
}

inline const Symbolic &Symbolic::entry(int row, int column) const {
    if (!cells_) return row == 0 && column == 0 ? *this : matrix();
    if (row < 0 || row >= rows() || column < 0 || column >= columns()) {
        return symintegration::detail::no_value(SymbolicError::IndexOutOfRange, "the matrix has no such entry");
    }
    return cells_->entries[static_cast<std::size_t>(row * columns() + column)];
}

inline const Symbolic &Symbolic::entry(int index) const {
    if (columns() == 1) return entry(index, 0);
    if (rows() == 1) return entry(0, index);
    return symintegration::detail::no_value(SymbolicError::NotVector, "one index needs a row or a column");
}

inline Symbolic Symbolic::row(int index) const {
    return cells_ ? tabulate(1, columns(), [&](int, int k) { return entry(index, k); }) : entry(index);
}

inline Symbolic Symbolic::column(int index) const {
    return cells_ ? tabulate(rows(), 1, [&](int k, int) { return entry(k, index); }) : entry(index);
}

inline Symbolic Symbolic::identity() const {
    return cells_ ? tabulate(rows(), columns(), [](int row, int column) { return row == column ? 1 : 0; }) : Symbolic(1);
}

inline Symbolic Symbolic::vec() const {
    if (!cells_) return matrix();
    return tabulate(rows() * columns(), 1, [&](int k, int) { return entry(k % rows(), k / rows()); });
}

// These stay unevaluated until their operands are matrices.
#define SYMINTEGRATION_OF_ONE(name, function) \
    inline Symbolic name(const Symbolic &m) { return symintegration::detail::settled(symintegration::detail::make(function, m)); }
#define SYMINTEGRATION_OF_TWO(name, function)                                                 \
    inline Symbolic name(const Symbolic &a, const Symbolic &b) {                              \
        return symintegration::detail::settled(symintegration::detail::make(function, a, b)); \
    }

SYMINTEGRATION_OF_ONE(tr, si_trace)
SYMINTEGRATION_OF_ONE(trace, si_trace)
SYMINTEGRATION_OF_ONE(det, si_determinant)
SYMINTEGRATION_OF_ONE(determinant, si_determinant)
SYMINTEGRATION_OF_TWO(kron, si_kronecker)
SYMINTEGRATION_OF_TWO(dsum, si_direct_sum)
SYMINTEGRATION_OF_TWO(hadamard, si_hadamard)

// The dot product, and the cross product as a column.
namespace symintegration {
namespace by_argument {
SYMINTEGRATION_OF_TWO(operator|, si_dot)
SYMINTEGRATION_OF_TWO(operator%, si_cross)
}  // namespace by_argument
}  // namespace symintegration
SYMINTEGRATION_FOR_WRAPPERS(Symbolic, operator|)
SYMINTEGRATION_FOR_WRAPPERS(Symbolic, operator%)
#undef SYMINTEGRATION_OF_ONE
#undef SYMINTEGRATION_OF_TWO

inline Symbolic Symbolic::transpose() const { return symintegration::detail::make(si_transpose, *this); }
inline Symbolic Symbolic::trace() const { return cells_ ? ::tr(*this) : *this; }
inline Symbolic Symbolic::determinant() const { return cells_ ? ::det(*this) : *this; }
inline Symbolic Symbolic::kron(const Symbolic &other) const { return ::kron(matrix(), other.matrix()); }
inline Symbolic Symbolic::dsum(const Symbolic &other) const { return ::dsum(matrix(), other.matrix()); }
inline Symbolic Symbolic::hadamard(const Symbolic &other) const { return ::hadamard(matrix(), other.matrix()); }

inline Symbolic Symbolic::inverse() const {
    return symintegration::detail::settled(symintegration::detail::make(si_inverse, *this));
}

#include "detail/restore_macros.h"
#endif

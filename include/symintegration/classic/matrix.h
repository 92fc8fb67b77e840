// Dense matrices. m[i][j] is an entry, m(j) a column. A scalar that is added stands for a multiple of the unit matrix.
#ifndef SYMINTEGRATION_CLASSIC_MATRIX_H
#define SYMINTEGRATION_CLASSIC_MATRIX_H
#include "../detail/hide_macros.h"

#include <utility>

#include "../detail/grid.hpp"
#include "vector.h"

template <class T> class Matrix {
    template <class U>
    using if_builtin = symintegration::detail::when<std::is_arithmetic<U>::value && std::is_class<T>::value, Matrix>;

public:
    Matrix() : Matrix(0, 0) {}
    Matrix(int rows, int columns) : Matrix(rows, columns, T()) {}
    Matrix(int rows, int columns, const T &value)
        : columns_(columns), rows_(symintegration::detail::valid_size(rows), Vector<T>(columns, value)) {}
    Matrix(const Vector<T> &column) : Matrix(tabulate(column.length(), 1, [&](int i, int) { return column[i]; })) {}

    // The matrix of entry(i, j).
    template <class Entry> static Matrix tabulate(int rows, int columns, Entry entry) {
        Matrix m(rows, columns);
        for (int k = 0; k < rows * columns; ++k) m[k / columns][k % columns] = entry(k / columns, k % columns);
        return m;
    }

    Matrix &operator=(const T &value) {
        fill(value);
        return *this;
    }

    Vector<T> &operator[](int row) { return symintegration::detail::element(rows_, static_cast<std::size_t>(row)); }
    const Vector<T> &operator[](int row) const {
        return symintegration::detail::element(rows_, static_cast<std::size_t>(row));
    }
    Vector<T> operator()(int column) const {
        Vector<T> entries;
        for (const Vector<T> &row : rows_) entries.push_back(row[column]);
        return entries;
    }

    int rows() const { return static_cast<int>(rows_.size()); }
    int cols() const { return columns_; }
    // Row by row.
    std::vector<T> entries() const {
        std::vector<T> all;
        for (const Vector<T> &row : rows_) all.insert(all.end(), row.begin(), row.end());
        return all;
    }

    void fill(const T &value) { *this = Matrix(rows(), cols(), value); }
    void resize(int new_rows, int new_columns) { resize(new_rows, new_columns, T()); }
    void resize(int new_rows, int new_columns, const T &value) {
        *this = tabulate(new_rows, new_columns, [&](int i, int j) { return i < rows() && j < cols() ? at(i, j) : value; });
    }

    // Becomes the unit matrix and returns it. A const matrix only returns it.
    Matrix identity() { return *this = diagonal(one(T())); }
    Matrix identity() const { return diagonal(one(T())); }
    Matrix transpose() const { return tabulate(cols(), rows(), [&](int i, int j) { return at(j, i); }); }
    T determinant() const { return is_square() ? determinant_of(*this) : T(); }
    Matrix inverse() const { return is_square() ? inverse_of(*this) : *this; }

    T trace() const {
        T sum = zero(T());
        for (int k = is_square() ? 0 : rows(); k < rows(); ++k) sum = sum + at(k, k);
        return sum;
    }

    // The columns, one after another.
    Vector<T> vec() const {
        Vector<T> stacked;
        for (int k = 0; k < rows() * cols(); ++k) stacked.push_back(at(k % rows(), k / rows()));
        return stacked;
    }

    Matrix kron(const Matrix &m) const {
        return tabulate(rows() * m.rows(), cols() * m.cols(), [&](int i, int j) {
            return at(i / m.rows(), j / m.cols()) * m[i % m.rows()][j % m.cols()];
        });
    }

    Matrix dsum(const Matrix &m) const {
        return tabulate(rows() + m.rows(), cols() + m.cols(), [&](int i, int j) -> T {
            if (i < rows() && j < cols()) return at(i, j);
            return i >= rows() && j >= cols() ? m[i - rows()][j - cols()] : zero(T());
        });
    }

    Matrix hadamard(const Matrix &m) const { return zip(m, [](const T &a, const T &b) { return a * b; }); }

    // Unit lower and upper triangular factors, without exchanges of rows.
    std::pair<Matrix, Matrix> LU() const {
        Matrix lower = identity(), upper = *this;
        for (int k = is_square() ? 0 : rows(); k + 1 < rows(); ++k) {
            if (upper[k][k] == zero(T())) {
                symintegration::detail::fail(SymbolicError::DivisionByZero, "LU meets a zero pivot");
                break;
            }
            for (int i = k + 1; i < rows(); ++i) {
                lower[i][k] = upper[i][k] / upper[k][k];
                upper[i] -= upper[k] * lower[i][k];
                upper[i][k] = zero(T());
            }
        }
        return std::make_pair(lower, upper);
    }

    Matrix operator+() const { return *this; }
    Matrix operator-() const { return map([](const T &a) { return -a; }); }

    friend Matrix operator+(const Matrix &a, const Matrix &b) { return a.zip(b, [](const T &u, const T &v) { return u + v; }); }
    friend Matrix operator-(const Matrix &a, const Matrix &b) { return a.zip(b, [](const T &u, const T &v) { return u - v; }); }
    friend Matrix operator+(const Matrix &m, const T &scalar) { return m + m.diagonal(scalar); }
    friend Matrix operator-(const Matrix &m, const T &scalar) { return m - m.diagonal(scalar); }
    friend Matrix operator+(const T &scalar, const Matrix &m) { return m.diagonal(scalar) + m; }
    friend Matrix operator-(const T &scalar, const Matrix &m) { return m.diagonal(scalar) - m; }
    friend Matrix operator*(const Matrix &m, const T &scalar) { return m.map([&](const T &a) { return a * scalar; }); }
    friend Matrix operator*(const T &scalar, const Matrix &m) { return m.map([&](const T &a) { return scalar * a; }); }
    friend Matrix operator/(const Matrix &m, const T &scalar) { return m.map([&](const T &a) { return a / scalar; }); }
    // Entry by entry.
    friend Matrix operator/(const T &scalar, const Matrix &m) { return m.map([&](const T &a) { return scalar / a; }); }

// Matrix<Symbolic> converts to Symbolic, whose own operators match a built-in number exactly.
#define SYMINTEGRATION_WITH_SCALARS(op)                                                                  \
    template <class U> friend if_builtin<U> operator op(const Matrix &m, U scalar) { return m op T(scalar); } \
    template <class U> friend if_builtin<U> operator op(U scalar, const Matrix &m) { return T(scalar) op m; }

    SYMINTEGRATION_WITH_SCALARS(+)
    SYMINTEGRATION_WITH_SCALARS(-)
    SYMINTEGRATION_WITH_SCALARS(*)
    SYMINTEGRATION_WITH_SCALARS(/)
#undef SYMINTEGRATION_WITH_SCALARS

    friend Matrix operator*(const Matrix &a, const Matrix &b) {
        if (!symintegration::detail::shapes_fit(a.cols() == b.rows())) return a;
        const Matrix columns = b.transpose();
        return tabulate(a.rows(), b.cols(), [&](int i, int j) { return a[i] | columns[j]; });
    }
    friend Vector<T> operator*(const Matrix &m, const Vector<T> &v) { return (m * Matrix(v))(0); }

    template <class Operand> Matrix &operator+=(const Operand &other) { return *this = *this + other; }
    template <class Operand> Matrix &operator-=(const Operand &other) { return *this = *this - other; }
    template <class Operand> Matrix &operator*=(const Operand &other) { return *this = *this * other; }
    Matrix &operator/=(const T &scalar) { return *this = *this / scalar; }

    friend bool operator==(const Matrix &a, const Matrix &b) { return a.columns_ == b.columns_ && a.rows_ == b.rows_; }
    friend bool operator!=(const Matrix &a, const Matrix &b) { return !(a == b); }

    friend std::ostream &operator<<(std::ostream &out, const Matrix &m) {
        return symintegration::detail::print_grid(out, m.entries(), static_cast<std::size_t>(m.cols()));
    }

    friend std::istream &operator>>(std::istream &in, Matrix &m) {
        for (Vector<T> &row : m.rows_) in >> row;
        return in;
    }

private:
    T at(int i, int j) const { return (*this)[i][j]; }
    bool is_square() const { return symintegration::detail::shapes_fit(rows() == cols()); }

    Matrix diagonal(const T &value) const {
        return tabulate(rows(), cols(), [&](int i, int j) { return i == j ? value : zero(T()); });
    }

    template <class Function> Matrix map(Function function) const {
        return tabulate(rows(), cols(), [&](int i, int j) { return function(at(i, j)); });
    }

    template <class Function> Matrix zip(const Matrix &m, Function function) const {
        if (!symintegration::detail::shapes_fit(rows() == m.rows() && cols() == m.cols())) return *this;
        return tabulate(rows(), cols(), [&](int i, int j) { return function(at(i, j), m[i][j]); });
    }

    int columns_;
    std::vector<Vector<T>> rows_;
};

template <class T> class Rational;

namespace symintegration {
namespace detail {

// Whether T can divide by anything but 0, and how good a pivot a value is.
template <class T, class = void> struct Pivoting {
    static const bool divides = false;
    static double merit(const T &value) { return value == zero(T()) ? 0 : 1; }
};

template <class T> struct Pivoting<Rational<T>> : Pivoting<Rational<T>, int> {
    static const bool divides = true;
};

template <class T> struct PivotingBySize {
    static const bool divides = true;
    static double merit(const T &value) { return static_cast<double>(std::abs(value)); }
};

template <class T> struct Pivoting<T, when<std::is_floating_point<T>::value, void>> : PivotingBySize<T> {};
template <class T> struct Pivoting<std::complex<T>> : PivotingBySize<std::complex<T>> {};

// Gauss-Jordan elimination on the leading square; where T cannot divide, in Bareiss's form, whose divisions are exact.
// Returns the determinant, and leaves the square as `scale` times the unit matrix.
template <class T> T eliminate(Matrix<T> &m, T &scale) {
    T determinant = scale = one(T());
    for (int k = 0; k < m.rows(); ++k) {
        int best = k;
        for (int i = k + 1; i < m.rows(); ++i) {
            if (Pivoting<T>::merit(m[i][k]) > Pivoting<T>::merit(m[best][k])) best = i;
        }
        if (Pivoting<T>::merit(m[best][k]) == 0) return scale = zero(T());
        if (best != k) {
            m[k].swap(m[best]);
            m[k] = -m[k];
        }
        determinant = Pivoting<T>::divides ? T(determinant * m[k][k]) : m[k][k];
        if (Pivoting<T>::divides) m[k] = m[k] / m[k][k];
        for (int i = 0; i < m.rows(); ++i) {
            if (i != k) m[i] = (m[i] * m[k][k] - m[k] * m[i][k]) / scale;
        }
        scale = m[k][k];
    }
    return determinant;
}

}  // namespace detail
}  // namespace symintegration

// A type with a better method overloads these two.
template <class T> T determinant_of(Matrix<T> m) {
    T scale;
    return symintegration::detail::eliminate(m, scale);
}

template <class T> Matrix<T> inverse_of(const Matrix<T> &m) {
    const int n = m.rows();
    Matrix<T> both = Matrix<T>::tabulate(n, 2 * n, [&](int i, int j) -> T {
        return j < n ? m[i][j] : j - n == i ? one(T()) : zero(T());
    });
    T scale;
    symintegration::detail::eliminate(both, scale);
    if (scale == zero(T())) {
        symintegration::detail::fail(SymbolicError::DivisionByZero, "the matrix is singular");
        return m;
    }
    return Matrix<T>::tabulate(n, n, [&](int i, int j) { return both[i][n + j] / scale; });
}

template <class T> T tr(const Matrix<T> &m) { return m.trace(); }
template <class T> T det(const Matrix<T> &m) { return m.determinant(); }
template <class T> Vector<T> vec(const Matrix<T> &m) { return m.vec(); }
template <class T> Matrix<T> kron(const Matrix<T> &a, const Matrix<T> &b) { return a.kron(b); }
template <class T> Matrix<T> dsum(const Matrix<T> &a, const Matrix<T> &b) { return a.dsum(b); }
template <class T> Matrix<T> hadamard(const Matrix<T> &a, const Matrix<T> &b) { return a.hadamard(b); }

#include "../detail/restore_macros.h"
#endif

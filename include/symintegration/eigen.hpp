// Symbolic as the scalar of Eigen's matrices: arithmetic, printing, and determinant, inverse and solve by LU.
// all.hpp includes this file by itself when Eigen has come first.
#ifndef SYMINTEGRATION_EIGEN_HPP
#define SYMINTEGRATION_EIGEN_HPP
#include "detail/hide_macros.h"

#include <Eigen/Core>
#include <cmath>
#include <limits>

#include "functions.hpp"
#include "inspect.hpp"
#include "normal_forms.hpp"
#include "print.hpp"
#include "values.hpp"

namespace Eigen {

// The base of NumTraits, which a program thus remains free to specialise.
template <> struct GenericNumTraits<Symbolic> {
    typedef Symbolic Real;
    typedef Symbolic NonInteger;
    typedef Symbolic Nested;
    typedef Symbolic Literal;
    enum {
        IsInteger = 0,
        IsSigned = 1,
        IsComplex = 0,
        RequireInitialization = 1,
        ReadCost = 1,
        AddCost = HugeCost,
        MulCost = HugeCost
    };

    // Arithmetic is exact.
    static Symbolic epsilon() { return Symbolic(); }
    static Symbolic dummy_precision() { return Symbolic(); }
    static Symbolic infinity() { return std::numeric_limits<double>::infinity(); }
    static Symbolic highest() { return infinity(); }
    static Symbolic lowest() { return -infinity(); }
    // For the doubles in a formula.
    static int digits() { return std::numeric_limits<double>::digits; }
    static int digits10() { return std::numeric_limits<double>::digits10; }
};

namespace numext {

// LU takes the norm of its matrix, and symbols have no order.
template <> inline Symbolic maxi<Symbolic>(const Symbolic &a, const Symbolic &b) {
    if (symintegration::symbols_of(a - b).empty()) return a < b ? b : a;
    return (a + b + symintegration::call("abs", {a - b})) / 2;
}

}  // namespace numext

namespace internal {

// How good a pivot is. A zero in any disguise is none, and a double is the better the larger it is.
template <> struct scalar_score_coeff_op<Symbolic> {
    typedef double result_type;

    double operator()(const Symbolic &entry) const {
        using symintegration::Kind;
        using symintegration::ZeroTest;
        const Kind kind = symintegration::kind(entry);
        if (kind == Kind::inexact) return std::fabs(static_cast<double>(entry));
        const ZeroTest test = symintegration::zero_test(entry);
        if (test == ZeroTest::undecided || test == ZeroTest::numerically_zero) {
            symintegration::detail::fail(SymbolicError::Unsolved, "cannot tell whether a pivot is zero");
        }
        if (test != ZeroTest::non_zero) return 0;
        // Dividing by a number leaves no condition on the symbols.
        return kind == Kind::integer || kind == Kind::rational ? 2 : 1;
    }
};

}  // namespace internal

// Eigen aligns columns by the field width, which a sum or a product takes in the classic way: as blanks in front.
template <class Derived>
symintegration::detail::when<std::is_same<typename Derived::Scalar, Symbolic>::value, std::ostream &>
operator<<(std::ostream &out, const MatrixBase<Derived> &m) {
    const typename Derived::PlainObject values = m;
    Array<std::string, Dynamic, Dynamic> texts(m.rows(), m.cols());
    for (Index row = 0; row < m.rows(); ++row) {
        for (Index column = 0; column < m.cols(); ++column) {
            texts(row, column) = symintegration::detail::classic_text(values(row, column).handle(), out);
        }
    }
    return out << texts;
}

}  // namespace Eigen

#include "detail/restore_macros.h"
#endif

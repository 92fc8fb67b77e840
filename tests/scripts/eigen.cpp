// Eigen's matrices of doubles work beside the headers, and those of Symbolic work through eigen.hpp.
#include "symintegration/all.hpp"

#include <Eigen/LU>

#include "../cpp/check.hpp"
#include "symintegration/eigen.hpp"

typedef Eigen::Matrix<Symbolic, Eigen::Dynamic, Eigen::Dynamic> Formulas;

template <class Matrix> bool is_identity(const Matrix &m) {
    for (int k = 0; k < m.size(); ++k) {
        if (symintegration::cancel(m(k)) != int(k % (m.rows() + 1) == 0)) return false;
    }
    return true;
}

int main() {
    Eigen::Matrix3d numbers;
    numbers << 2, 0, 0, 0, 3, 0, 1, 0, 4;
    const Eigen::Vector3d v(1, 2, 3);
    const double energy = v.transpose() * numbers * v;
    CHECK(numbers * v + 2 * v == Eigen::Vector3d(4, 10, 19) && energy == 53);

    const Symbolic a("a"), b("b");
    Eigen::Matrix<Symbolic, 3, 3> m;
    m << a, 1, 0, 0, b, 1, 1, 0, a;
    CHECK(m.determinant() == a * a * b + 1 && (2 * m - m * b).trace() == (2 - b) * (2 * a + b));
    CHECK(is_identity((m * m.inverse()).eval()) && m == m.transpose().transpose() && m != -m);
    PRINTS("a^(2)   a+b     1", (m * m).row(0));

    // At this size Eigen pivots, and must pass over a zero in disguise.
    Formulas large = Formulas::Identity(5, 5);
    large.topLeftCorner(3, 3) = m;
    large(0, 0) = a / (a + 1) + 1 / (a + 1) - 1;
    CHECK(symintegration::cancel(large.determinant()) == 1);
    CHECK(is_identity(large.lazyProduct(Formulas(large.inverse())).eval()));
    const Formulas right = Formulas::Constant(5, 1, b), solution = large.lu().solve(right);
    CHECK(symintegration::cancel(large.row(0).dot(solution.col(0))) == b);
    FAILS(DivisionByZero, Formulas(Formulas::Constant(2, 2, a).inverse()));
    return report();
}

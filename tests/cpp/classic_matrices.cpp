// Symbolic values that are matrices, and vector calculus.
#include "classic.hpp"

void entries() {
    S m = ((a, b), (c, x)), v("v", 2), w;
    w = m;
    w(0, 0) = 9;
    v(1) = w(0, 0) + m(1, 1);
    PRINTS("[ a, 9, v0, x+9, x+9, x ]\n", (m(0, 0), w(0, 0), v(0), v(1), v.transpose()(1), x(0)));
    CHECK(m.rows() == 2 && v.columns() == 1 && x.rows() == 1);
    w(1, 1) = m;
    PRINTS("2*b", (2 * w)(1, 1)(0, 1));
    w = w(1, 1);
    CHECK(w == m);
    FAILS(NotMatrix, x(1));
    FAILS(NotMatrix, x.vec());
    FAILS(NotMatrix, x.kron(y));
    FAILS(NotVector, m(0));
    FAILS(IndexOutOfRange, m(2, 0));
    FAILS(IndexOutOfRange, v(-1));
    FAILS(InvalidArgument, S("v", 0));
}

void operations() {
    const S m = ((a, b), (c, x)), v = S((x, y)).transpose();
    PRINTS("\n[c x]\n", m.row(1));
    PRINTS("\n[b]\n[x]\n", m.column(1));
    PRINTS("\n[a c]\n[b x]\n", m.transpose());
    PRINTS("\n[1 0]\n[0 1]\n", m.identity());
    PRINTS("\n[a c b x]\n", m.vec().transpose());
    PRINTS("[ a+x, a+x, a+x, a*x-b*c, a*x-b*c, a*x-b*c ]\n", (m.trace(), tr(m), trace(m), m.determinant(), det(m), determinant(m)));
    PRINTS("x*(a*x-b*c)^(-1)", m.inverse()(0, 0));
    PRINTS("\n[ x  2*x]\n[ y  2*y]\n", kron(v, S((1, S(2)))));
    PRINTS("\n[a b 0]\n[c x 0]\n[0 0 x]\n[0 0 y]\n", m.dsum(v));
    PRINTS("\n[x^(2)]\n[y^(2)]\n", hadamard(v, v));
    PRINTS("[ det(x), kron(A,B) ]\n", (det(x), kron(A, B)));
    CHECK(det(A)[A == m] == det(m) && kron(A, B)[(A == m, B == v)] == m.kron(v) && (A * A * B)[(A == m, B == v)] == m * m * v);
    PRINTS("[ x^(2)+y^(2), x^(2)+y^(2) ]\n", (v | v, v.transpose() * v));
    PRINTS("\n[0]\n[0]\n[x]\n", S((1, S(0), 0)) % S((0, x, 0)));
    PRINTS("\n[1/2*a*x+1/2*b*y-x]\n[1/2*c*x+1/2*x*y-y]\n", m * v / 2 - v);
    PRINTS("\n[ a   b ]\n[ c  x+1]\n", df(m, x) + integrate(m, y)[y == 1]);
    CHECK(0 + m == m && m * 0 != 0 && m - m != 0 && m - m == m * 0 && -m + m == m * 0);
    S sum;
    sum += m;
    sum += m;
    sum -= m;
    CHECK(sum == m);
    using symintegration::Kind;
    CHECK(symintegration::kind(m + 1) == Kind::sum && symintegration::kind(m ^ 2) == Kind::power);
    CHECK(symintegration::kind(exp(m)) == Kind::power && (m ^ 2) == m * m && (m + 1) * v == m * v + v);
    FAILS(IncompatibleVector, v | S((x, y, z)));
    FAILS(IncompatibleVector, m + v);
    FAILS(IncompatibleVector, v * m);
    FAILS(IncompatibleVector, det(v));
}

void elimination() {
    FAILS(DivisionByZero, S(((x, 1), (x * x, x))).inverse());
    FAILS(DivisionByZero, S(((1 - sin(x), cos(x)), (cos(x), 1 + sin(x)))).inverse());
    PRINTS("A^(2)-B^(2)", det(S(((A, B), (B, A)))));
    PRINTS("-x+1.5", det(S(((0.5, x), (1, S(3))))));
    PRINTS("(2)^(1/2)*x^(-1)-i", det(S(((1 / x, 1), (I, sqrt(S(2)))))));
    CHECK(symintegration::operands(det(S("m", 6, 6))).size() == 720);
    S hilbert(0, 12, 12), shifted(0, 5, 5), generic("g", 3, 3);
    for (int row = 0; row < 12; ++row) {
    for (int column = 0; column < 12; ++column) hilbert(row, column) = S(1) / (row + column + 1);
    }
    for (int row = 0; row < 5; ++row) shifted(row, (row + 1) % 5) = x + row;
    CHECK(hilbert * hilbert.inverse() == hilbert.identity());
    PRINTS("x^(5)+10*x^(4)+35*x^(3)+50*x^(2)+24*x", det(shifted));
    PRINTS("(x+1)^(-1)", shifted.inverse()(2, 1));
    for (int entry = 0; entry < 9; ++entry) generic(entry / 3, entry % 3) = (x ^ (entry * entry % 7)) + (entry % 2) / y;
    const S unit = generic * generic.inverse();
    for (int entry = 0; entry < 9; ++entry) SAME(unit(entry / 3, entry % 3), entry % 4 == 0 ? 1 : 0);
}

void with_the_template() {
    Matrix<S> m(2, 2, x);
    m[0][1] = y;
    PRINTS("x+1", (m * 2 + 1.0 - x * m.transpose().transpose() / x)[0][0]);
    PRINTS("[ x^(2)-x*y, (x-y)^(-1) ]\n", (det(m), m.inverse()[0][0]));
    const SymbolicMatrix named("m", 1, 2), copy = m;
    const S value = copy;
    PRINTS("\n[m(0,0) m(0,1)]\n", named);
    CHECK(value == S(((x, y), (x, x))));
}

void vector_calculus() {
    const S i("i"), j("j"), f = x * x * y + z;
    PRINTS("\n[2*x*y x^(2)]\n", grad(f, x, y).transpose());
    PRINTS("1", grad(f, x, y, z)(2));
    PRINTS("\n[2*y 2*x]\n[2*x  0 ]\n", hessian(f, x, y));
    CHECK(hessian(f, x, y, z).rows() == 3 && symintegration::jacobian({f, x}, {x, y}) == S(((2 * x * y, x * x), (1, S(0)))));
    PRINTS("[ 3*y+1, 3*y+1 ]\n", (div(x * y, y * y, z, x, y, z), div(x * y * i + y * y * j + z * k, x, y, z)));
    PRINTS("\n[ x]\n[-y]\n[ 2]\n", curl(-y, x, x * y, x, y, z));
    CHECK(curl(-y * S("î") + x * S("ĵ") + x * y * S("k̂"), x, y, z) == curl(S((-y, x, x * y)), x, y, z));
    PRINTS("[ 2*y, 2*k ]\n", (laplacian(f, x, y, z), laplacian(k * x * x, x, y, z)));
    PRINTS("\n[ 2 ]\n[ 0 ]\n[6*z]\n", laplacian(x * x * i + z * z * z * k, x, y, z));
    PRINTS("\n[r*cos(t) r*sin(t)     z   ]\n", cylindricaltocartesian(r, t, z).transpose());
    PRINTS("\n[(2)^(1/2)   3/4*pi      z    ]\n", cartesiantocylindrical(-1, 1, z).transpose());
    PRINTS("\n[2 0 0]\n", sphericaltocartesian(2, 0, PI / 2).transpose());
    PRINTS("\n[   2   1/2*pi 1/2*pi]\n", cartesiantospherical(0, 2, 0).transpose());
}

int main() {
    entries();
    operations();
    elimination();
    with_the_template();
    vector_calculus();
    return report();
}

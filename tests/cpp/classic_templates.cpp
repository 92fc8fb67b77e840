// The auxiliary headers.
#include "array.h"
#include "derive.h"
#include "matnorm.h"
#include "multinomial.h"
#include "polynomial.h"
#include "quatern.h"

#include "classic.hpp"

void very_long() {
    const Verylong big("123456789012345678901234567890"), seven(-7);
    PRINTS("15241578753238836750495351562536198787501905199875019052100", big * big);
    CHECK(seven / Verylong::two == -3 && seven % 2 == -1 && sqrt(Verylong(17)) == 4 && abs(seven) == 7 && Verylong() == 0);
    CHECK(pow(Verylong(2), Verylong(64)) - 1 == 18446744073709551615ull && pow(seven, 2) == 49 && seven * 0.5 == -3.5);
    CHECK(div(pow(big, 20) * 3, pow(big, 20) * 4) == 0.75 && seven < big && big >= big && !Verylong::zero);
    Verylong count = 5;
    count += 1, count *= 7, count -= Verylong::one, count /= 2, count %= 11;
    CHECK(count++ == 9 && ++count == 11 && count-- == 11 && --count == 9);
    const int small = count;
    const double real = big;
    const string digits = seven;
    CHECK(small == 9 && real == 1.2345678901234568e29 && digits == "-7");
    istringstream(" -12345678901234567890 ") >> count;
    PRINTS("-12345678901234567890", count);
    FAILS(DivisionByZero, big / 0);
    FAILS(NotInt, int(big));
    FAILS(InvalidArgument, Verylong("12a"));
}

void rationals() {
    typedef Rational<int> Q;
    PRINTS("-3/2", Q(6, -4));
    PRINTS("2", Q(4, 2));
    CHECK(Q(0.25) == Q(1, 4) && Q(0.1) == Q(1, 10) && Q("1.25") == Q(5, 4) && Q("-3/6") == Q(-1, 2) && Q("2e-3") == Q(1, 500));
    CHECK(Q(7, 2).frac() == Q(1, 2) && Q(6, 4).num() == 3 && Q(6, 4).normalize().den() == 2 && Q() == 0 && Q(0) == 0);
    PRINTS("4/3", (Q(1, 2) + Q(1, 3)) * 2 / Q(5, 7) - 1);
    CHECK(Q(1, 3) < Q(1, 2) && Q(1, 2) >= 0.5 && 0.5 * Q(1, 2) == 0.25 && abs(Q(-1, 2)) == 0.5);
    Rational<Verylong> harmonic;
    for (int term = 1; term <= 1000; ++term) harmonic += Rational<Verylong>(1, term);
    NEAR(7.4854708605503, harmonic);
    PRINTS("5/3", Verylong(2) * Rational<Verylong>("1/3") + 1);
    Q read;
    istringstream("3/4") >> read;
    Q::output_style(Q::decimal);
    PRINTS("0.75", read);
    Q::output_style(Q::fraction);
    FAILS(DivisionByZero, Q(1, 0));
    FAILS(Syntax, Q("one"));
}

void vectors() {
    Vector<double> v(2, 1), w(2);
    w[0] = 2, w[1] = 10;
    PRINTS("[2]\n[10]\n", v * w);
    PRINTS("[1]\n[5]\n", (2 * w + v - 1) / 4);
    CHECK((v | w) == 12 && norm1(-w) == 12 && normI(w) == 10 && norm2(v) == sqrt(2.0));
    NEAR(1, norm2(normalize(w)));
    Vector<int> first(3, 0), second(3, 0);
    first[0] = second[1] = 1;
    PRINTS("[0]\n[0]\n[1]\n", first % second);
    v.reset(3);
    FAILS(IncompatibleVector, v + w);
    FAILS(IndexOutOfRange, w[2]);
}

void matrices() {
    Matrix<double> m(2, 2, 1.0);
    m[0][0] = 0, m[1][0] = 3;
    PRINTS("[2 1]\n[3 3]\n", m + 2.0);
    PRINTS("[0]\n[3]\n", m(0));
    CHECK(det(m) == -3 && tr(m) == 1 && m * m.inverse() == Matrix<double>(2, 2).identity() && m != m.transpose());
    CHECK(norm1(m) == 3 && normI(m) == 4 && normH(m) == sqrt(11.0) && vec(m)[1] == 3 && (m * m(0))[1] == 3);
    CHECK(kron(m, m)[2][0] == 0 && kron(m, m)[3][0] == 9 && dsum(m, m)[3][2] == 3 && hadamard(m, m)[1][0] == 9);
    m += 2;
    const pair<Matrix<double>, Matrix<double>> factors = m.LU();
    CHECK(factors.first * factors.second == m && factors.first[0][1] == 0 && factors.second[1][0] == 0);
    m = 3.0;
    m.resize(1, 3);
    PRINTS("[3 3 0]\n", m);
    FAILS(IncompatibleVector, m * m);
    FAILS(IncompatibleVector, det(m));
    FAILS(IndexOutOfRange, m[1]);
    FAILS(DivisionByZero, Matrix<double>(2, 2, 1).inverse());
    const auto whole = Matrix<int>::tabulate(3, 3, [](int row, int column) { return row == column ? 0 : row + 2 * column; });
    CHECK(det(whole) == 36);
    typedef Rational<Verylong> Q;
    const auto hilbert = Matrix<Q>::tabulate(4, 4, [](int row, int column) { return Q(1, row + column + 1); });
    PRINTS("1/6048000", det(hilbert));
    PRINTS("2800", hilbert.inverse()[3][3]);
    PRINTS("2*(x^(2))^(1/2)", normH(Matrix<S>(2, 2, x)));
    CHECK(det(Matrix<complex<double>>(2, 2, {0, 1}) + 1.0) == complex<double>(1, 2));
}

void polynomials() {
    const Polynomial<double> v("x"), p = -3.0 * (v ^ 3) + (v ^ 2) + 2 * v + 1;
    PRINTS("-3x^3+x^2+2x+1", p);
    PRINTS("-9x^2+2x+2", Diff(p, "x"));
    PRINTS("x^2+x", Int(2 * v + 1, "x"));
    PRINTS("x^3+2x^2+x-3", p.reverse());
    CHECK(p(2) == -15 && p / (v - 1) * (v - 1) + p % (v - 1) == p && p != 0 && p.Diff("y") == 0 && Polynomial<double>(0) == 0);
    Polynomial<double>::Karatsuba = Polynomial<double>::Newton = 1;
    const Polynomial<int> w("x");
    PRINTS("x+1", (2 * (w ^ 2) - 2).gcd(-3 * (w ^ 2) - 6 * w - 3));
    typedef Polynomial<Rational<Verylong>> Exact;
    const Exact q("x");
    CHECK(Exact(0) == q - Exact(string("x")));
    string factors;
    for (const Exact &factor : (Rational<Verylong>(2) * q * ((q + 1) ^ 3)).squarefree()) factors += printed(factor) + " ";
    PRINTS("2 x 1 x+1 .", factors + ".");
    const Polynomial<Polynomial<int>> outer("y");
    PRINTS("2y+2x", (((outer + w) ^ 2) + outer).Diff("x"));
    const Multinomial<int> first("x"), second("y");
    PRINTS("x^3 + (2)x^2 + (7)", (first ^ 3) + 2 * (first ^ 2) + 7);
    PRINTS("(2)x + (2)y", ((first + second) ^ 2).Diff("y"));
    CHECK((first + second) * (first - second) == (first ^ 2) - (second ^ 2) && first != second);
}

bool operator<(const Polynomial<int> &p, const Polynomial<int> &q) { return p.degree() < q.degree(); }

void nested_polynomials() {
    CHECK(std::max(Polynomial<int>(5), Polynomial<int>("x")).degree() == 1);
    typedef Polynomial<double> Inner;
    typedef Polynomial<Inner> Middle;
    typedef Polynomial<Middle> Outer;
    const Inner w("z");
    const Middle v("y");
    const Outer o("x"), p = o * o * Middle(w * 6.0) + o * (v * Inner(4.0)) + Middle(Inner(2.0));
    for (const char *variable : {"x", "y", "z"}) CHECK(p.Int(variable).Diff(variable) == p);
    NEAR(3 * 25 * 4 + 4 * 3 * 2 * 5 + 2 * 5, p.Int("z")(Middle(Inner(2.0)))(Inner(3.0))(5.0));
    CHECK(Middle(w * 6.0).Int("z") == Middle(w * w * 3.0) && Middle(w).Int("y") == v * w && Inner(2.0).Int("z") == w * 2.0);
    FAILS(InvalidArgument, w.Int("y"));
    CHECK((w + 7.0).gcd((w - 1.0) * (w + 2.0) * 2.0, (w - 1.0) * 4.0) == w - 1.0 && (w * w * 3.0).coefficient(2) == 3);
    const Multinomial<Inner> m("x");
    CHECK((m * (w * w)).Diff("z") == m * (w * 2.0));
}

void array_sizes() {
    Array<int, 2> table(dimensions<2>(1, 2), 3);
    table.resize(dimensions<2>(2, 3), 7);
    PRINTS("[3 3 7]\n[7 7 7]\n", table);
    PRINTS("[0 0]", Array<S, 1>(dimensions<1>(2)));
    FAILS(IncompatibleVector, table.resize(dimensions<1>(2)));
    FAILS(InvalidArgument, table.resize(dimensions<2>(1, -1)));
}

void others() {
    Derive<double> d;
    d.set(2);
    PRINTS("5", d * d + 1);
    NEAR(exp(2.0) * (sin(2.0) + cos(2.0)) + 0.25, df(exp(d) * sin(d) - 1 / d));
    NEAR(-sin(2.0), df(cos(d)));
    const Quaternion<double> q(1, 2, 3, 4), unit_i(0, 1, 0, 0), unit_j(0, 0, 1, 0);
    PRINTS("(1,2,3,4)", q);
    PRINTS("(29,-6,-9,-11)", unit_i * unit_j + q.conjugate() - q.sqr());
    NEAR(1, (q / q).r);
    NEAR(1, (~q).magnitude());
    NEAR(1 / 30.0, q.inverse().r);
    Array<int, 1> line(3);
    Array<S, 2> table(2, 2);
    line = 1, table = x;
    PRINTS("[1 1 1]", line);
    table += table, table *= y;
    table.resize(1, 3);
    PRINTS("[2*x*y 2*x*y 0]\n", table + table - table);
    CHECK(Array<double, 4>(2, 3, 4, 5)[1][2][3].size() == 5);
    CHECK(zero(1.5) == 0 && one(Verylong()) == 1 && one(Rational<int>()) == 1 && one(S()) == 1 && one(q).r == 1);
}

int main() {
    very_long();
    rationals();
    vectors();
    matrices();
    polynomials();
    nested_polynomials();
    array_sizes();
    others();
    return report();
}

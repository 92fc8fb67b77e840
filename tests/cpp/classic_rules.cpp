// Substitution, coefficients, matching, and dependent and non-commuting symbols.
#include "classic.hpp"

void substitution() {
    PRINTS("3*x", (x + 2 * y)[(x == y, y == x)]);
    PRINTS("y+6", (x + 2 * y)[(y == 3, x == y)]);
    PRINTS("x^(2)+2*x+1", (x * x)[x == x + 1]);
    PRINTS("a*y", (x * y * z)[x * z == a]);
    PRINTS("a*x", (x * x * y)[x * y == a]);
    PRINTS("a^(2)", (x * x * y * y)[x * y == a]);
    PRINTS("a^(2)*x", (x ^ 5)[(x ^ 2) == a]);
    PRINTS("-sin(x)^(2)*cos(x)+cos(x)", (cos(x) ^ 3)[(cos(x) ^ 2) == 1 - (sin(x) ^ 2)]);
    PRINTS("x^(-2)", (x ^ (-2))[(x ^ 2) == a]);
    PRINTS("x^(-3)", (x ^ (-3))[1 / x == a]);
    PRINTS("e^(2*x)", exp(2 * x)[exp(x) == a]);
    PRINTS("a*y", (2 * x * y)[2 * x == a]);
    PRINTS("6*x", (6 * x)[2 * x == a]);
    PRINTS("a+z", (x + y + z)[x + y == a]);
    PRINTS("2*x+2*y", (2 * x + 2 * y)[x + y == a]);
    PRINTS("a*sin(a*z)", (x * y * sin(x * y * z))[x * y == a]);
    PRINTS("a*x+a", (2 * x + 2)[S(2) == a]);
    PRINTS("-i", (I ^ 3)[(I ^ 3) == -I]);
    PRINTS("A*B*A+A", (A * A * B)[A * B == B * A + 1]);
    PRINTS("2*A+B*A^(2)", (A * A * B).subst_all(A * B == B * A + 1));
    PRINTS("x*A*B", (x * A * A * A * B)[A * A == 1]);
    PRINTS("a+x", symintegration::parse("x*(y+1)")[x * y == a]);
    FAILS(DivisionByZero, (1 / x)[x == 0]);
    FAILS(DivisionByZero, (sin(x) / x)[x == 0]);
}

void repetition() {
    int count = 0;
    PRINTS("sin(2)+2", (x + sin(x)).subst(x, 2, count));
    PRINTS("y^(2)", (x ^ 4).subst((x ^ 2) == y, count));
    PRINTS("-x", (-x).subst(I * I == -1, count));
    CHECK(count == 4);
    S::subst_count = 0;
    PRINTS("0.5", x.subst(x, 0.5));
    CHECK(S::subst_count == 1);
    PRINTS("x", x.subst_all(x == x));
    PRINTS("z", x.subst_all((y == z, x == y)));
    PRINTS("x", (x ^ 4).subst_all(x * x, x));
    FAILS(InvalidArgument, x.subst_all(x == x + 1));
    FAILS(InvalidArgument, x.subst_all(x == -x));
    FAILS(TooDeep, x.subst_all(x == sin(x)));
}

void pending_operations() {
    PRINTS("cos(x)", df(y[x], x)[y[x] == sin(x)]);
    PRINTS("1/2*x^(2)", integrate(y[x], x)[y[x] == x]);
    PRINTS("int(y[x],x,0,1)", integrate(y[x], x, 0, 1));
    PRINTS("1/2", integrate(y[x], x, 0, 1)[y[x] == x]);
    PRINTS("int(y[u],u,0,x)", integrate(y[x], x, 0, t)[(x == 2, t == x)]);
    PRINTS("2*x", df(y[x], x, 2)[df(y[x], x) == x * x]);
    PRINTS("t", df(df(y[(x, t)], t), x)[df(y[(x, t)], t) == x * t]);
    PRINTS("2*x", df(y[2 * x], x)[y[2 * x] == x * x]);
    PRINTS("y[0]", y[x][x == 0]);
    PRINTS("y[x]", y[x][y == z]);
    PRINTS("df(y[t],t)", df(y[x], x)[x == t]);
    PRINTS("df(y[0],0)", df(y[x], x)[x == 0]);
    PRINTS("df(y[x],x)", df(y[x], x)[S(0) == 1]);
    PRINTS("x+z", integrate(y[x] + 1, x)[integrate(y[x], x) == z]);
    PRINTS("int(y[t],t)", integrate(y[x], x)[x == t]);
    const S F = integrate(x ^ x, x);
    NEAR(2.0504462345347, F[x == 2] - F[x == 1]);
}

void wildcards() {
    PRINTS("x+y", (sin(x) + sin(y))[(a, sin(a) == a)]);
    PRINTS("sin(x)+sin(y)", (sin(x) + sin(y))[sin(a) == a]);
    PRINTS("sin(y)^(2)+1", ((sin(x) ^ 2) + (cos(x) ^ 2) + (sin(y) ^ 2))[(a, (sin(a) ^ 2) + (cos(a) ^ 2) == 1)]);
    PRINTS("-y*sin(x)^(2)*cos(x)+y*cos(x)", (y * (cos(x) ^ 3))[(a, (cos(a) ^ 2) == 1 - (sin(a) ^ 2))]);
    PRINTS("ln(x)+ln(y)+ln(z)", ln(x * y * z).subst_all(((a, b), ln(a * b) == ln(a) + ln(b))));
    PatternMatches found = (a * x + b).match(2 * x + y + 3, (a, b));
    PRINTS("[ a == 2,\n  b == y+3 ]\n", found);
    PRINTS("2", rhs(found.front(), a));
    CHECK((a + b).match(x + y + z, (a, b)).size() == 6 && (a * b).match(x * y, (a, b)).size() == 2);
    PRINTS("[ a == A,\n  b == B ]\n", (a * b).match(A * B, (a, b)));
    CHECK((a * x).match(x, a).empty() && (a * x).match(x ^ 3, a).empty() && (a * x + b).match(2 * x, (a, b)).empty());
    CHECK((x ^ a).match(x, a).empty() && (a * b).match(x * x, (a, b)).empty() && (a + sin(a)).match(x + sin(y), a).empty());
    PRINTS("[  ]\n", x.match(x, a));
    PRINTS("[ a == x ]\n[ a == y ]\n", (sin(x) + 2 * sin(y)).match_parts(sin(a), a));
    PRINTS("[ a == x ]\n", (z * sin(x) * cos(x)).match_parts(sin(a) * cos(a), a));
}

void coefficients() {
    const S p = 3 * x * x + 2 * x * y + x + 5;
    PRINTS("[ 2*y+1, 2*y+1, 3, 3 ]\n", (p.coeff(x), p.coeff(x, 1), p.coeff(x, 2), p.coeff(x ^ 2)));
    PRINTS("[ 2, 0, 0 ]\n", (p.coeff(x * y), (x * x * y).coeff(x * y), (6 * x).coeff(2 * x)));
    PRINTS("[ 0, x ]\n", ((x * sin(x)).coeff(x), (x * sin(x)).coeff(sin(x))));
    PRINTS("[ 5, 3 ]\n", (p.coeff(x, 0), (cos(x) + x + 2).coeff(x, 0)));
    PRINTS("[ a, b ]\n", ((a / x + b).coeff(x, -1), (a / x + b).coeff(x, 0)));
    PRINTS("[ 5, 3, 2.5 ]\n", (p.coeff(1), (3 * x * x + y + 6).coeff(2), p.coeff(2.0)));
    PRINTS("[ b, 1 ]\n", ((a * exp(x) + b * exp(2 * x)).coeff(exp(x), 2), (A * B + 2 * B * A).coeff(A * B)));
    PRINTS("B", (A * B + 2 * B * A).coeff(A));
    PRINTS("a", (a * df(y[x], x) + y[x]).coeff(df(y[x], x)));
    PRINTS("a", (a * (x ^ 2.0)).coeff(x, 2));
    PRINTS("3", symintegration::parse("(x+1)^3").coeff(x));
    FAILS(InvalidArgument, p.coeff(0));
}

void dependent_symbols() {
    PRINTS("[ 0, x*y ]\n", (df(y, x), integrate(y, x)));
    PRINTS("[ y[x,t], y[x+1], x+y, e[t] ]\n", (y[x][t], y[x + 1], (x + y)[t], S("e")[t]));
    PRINTS("\n[y[t] z[t]]\n", S((y, z))[t]);
    PRINTS("df(u[x],x)*df(y[u[x]],u[x])", df(y[u[x]], x));
    PRINTS("2*df(y[2*x],2*x)", df(y[2 * x], x));
    PRINTS("[ 2*y[x], 0 ]\n", (df(y[x] ^ 2, y[x]), df(y[x] ^ 2, y)));
    PRINTS("0", df(sin(x) ^ 2, sin(x)));
    PRINTS("df(y[x,t],x,t)", df(df(y[(x, t)], t), x));
    CHECK(df(df(y[(x, t)], t), x) == df(df(y[(x, t)], x), t));
    PRINTS("[ y[x], y[x] ]\n", (df(integrate(y[x], x), x), integrate(df(y[x], x), x)));
    PRINTS("gamma(x)*polygamma(0,x)", df(gamma(x), x));
    PRINTS("2*df(y[x],x)", df(df(y[x], x) ^ 2, df(y[x], x)));
}

void non_commuting_symbols() {
    PRINTS("A^(2)+A*B+B^(2)+B*A", (A + B) ^ 2);
    PRINTS("[ A*B*A^(-1), (A*B)^(2), e^A*e^B ]\n", (A * B / A, (A * B) ^ 2, exp(A) * exp(B)));
    PRINTS("[ 2*x*A*B, x*A^(2), 0, 3*A^(2) ]\n", (A * x * B * 2, A * x * A, sin(A) * A - A * sin(A), df(A ^ 3, A)));
    PRINTS("[ 0, x+y, 0 ]\n", (~A * B - B * ~A, ~(x + y), (A * B - B * A)[A == ~A]));
    CHECK(x.commutative(0) * A != A * x.commutative(0) && A.commutative(1) * B == B * A.commutative(1));
    const S v = ~S((x, y));
    CHECK(v(0) * v(1) != v(1) * v(0));
    PRINTS("A[x]*df(A[x],x)+df(A[x],x)*A[x]", df(A[x] ^ 2, x));
}

int main() {
    substitution();
    repetition();
    pending_operations();
    wildcards();
    coefficients();
    dependent_symbols();
    non_commuting_symbols();
    return report();
}

// The classic notation, and what the operators simplify by themselves.
#include "classic.hpp"

void notation() {
    PRINTS("x+y", y + x);
    PRINTS("x^(2)+x+1", 1 + x + (x ^ 2));
    PRINTS("-x+2", 2 - x);
    PRINTS("x+2*y+z", y + x + z + y);
    PRINTS("2*x*y", y * x + x * y);
    PRINTS("x+y", x + y - x + x);
    PRINTS("x*y^(2)*z", y * x * z * y);
    PRINTS("x*sin(x)", sin(x) * x);
    PRINTS("2*x", x * 2);
    PRINTS("1/2*x", x / 2);
    PRINTS("-3/2*x+y", y - 3 * x / 2);
    PRINTS("0.5*x", x / 2.0);
    PRINTS("x*y^(-1)*z^(-1)", x / (y * z));
    PRINTS("2/3*x^(-1)", 2 / (3 * x));
    PRINTS("(x+1)^(-1)", 1 / (x + 1));
    PRINTS("x^(2)", x ^ 2.0);
    PRINTS("x^(0.5)", x ^ 0.5);
    PRINTS("x^(1/2)", sqrt(x));
    PRINTS("x^y", x ^ y);
    PRINTS("x^(-y)", x ^ (-y));
    PRINTS("(2)^x", S(2) ^ x);
    PRINTS("e^x", exp(x));
    PRINTS("e^(2*x+1)", exp(2 * x + 1));
    PRINTS("(2)^(1/2)", sqrt(S(2)));
    PRINTS("ln(x)^(2)", ln(x) ^ 2);
    PRINTS("log(2,x)", log(2, x));
    PRINTS("2*i*x", 2 * I * x);
    PRINTS("2*tan(x)", 2 * tan(x));
    PRINTS("tan(x)^(2)", tan(x) ^ 2);
    PRINTS("-sinh(x)", -sinh(x));
    PRINTS("sinh(x)^(2)", sinh(x) ^ 2);
    PRINTS("x^sin(x)", x ^ sin(x));
    PRINTS("x^tan(x)", x ^ tan(x));
    PRINTS("3", S(3.0));
    PRINTS("1.23457e+06", S(1234567.0));
    PRINTS("-3/2", S(-6) / 4);
    PRINTS("y[x,t]", y[(x, t)]);
    PRINTS("df(y[x],x,x)", df(y[x], x, 2));
    PRINTS("int(y[x],x)", integrate(y[x], x));
    PRINTS("int(y[x],x,x)", integrate(y[x], x, 2));
    PRINTS("2*int(y[x],x)", integrate(2 * y[x], x));
    PRINTS("x == y+1", x == y + 1);
    PRINTS("[ x, y, 1 ]\n", (x, y, 1));
    PRINTS("[ x == 1,\n  y == 2 ]\n", (x == 1, y == 2));
    PRINTS("[  ]\n", Equations());
    PRINTS("[  ]\n", list<S>());
    PRINTS("\n[ 1  x*y]\n[-10  b ]\n", S(((1, x * y), (-10, b))));
    CHECK(printed(UniqueSymbol()).substr(0, 2) == "c@" && UniqueSymbol() != UniqueSymbol());
}

void stream_state() {
    ostringstream out;
    out << setprecision(3) << x / 3.0 << ' ' << fixed << S(2.0) << ' ' << scientific << S(2.0) << ' ' << hex << 255 * x;
    PRINTS("0.333*x 2.000 2.000e+00 ff*x", out.str());
    out = ostringstream();
    out << showpos << S(2) << noshowpos << setw(3) << x << setw(3) << x + y << setprecision(2) << S(S(1 / 3.0), 1);
    PRINTS("+2  x   x+y\n[0.333333]\n", out.str());
}

void numbers() {
    PRINTS("1267650600228229401496703205376", S(2) ^ 100);
    PRINTS("0.833333", S(1) / 3 + 0.5);
    CHECK(int(S(0.5) * 2) == 1);
    FAILS(NotInt, int(S(0.5) * 4));
    for (const S &f : {1.0 * x, x + 0.0, x ^ 1.0, 0.5 * x + x / 2}) PRINTS("x", f);
    PRINTS("0", 0.0 * x);
    PRINTS("2", (x ^ 0.0) + (S(0) ^ 0));
    CHECK(S(2) == 2.0 && S(1) / 2 == 0.5 && (x ^ 2) == (x ^ 2.0) && x == ~x && y != y[x] && S(1) / 3 != 0.333333);
    FAILS(DivisionByZero, S(1) / 0);
    FAILS(DivisionByZero, x / 0);
}

void expansion() {
    PRINTS("a*x+a*y+b*x+b*y", (a + b) * (x + y));
    PRINTS("x^(3)+3*x^(2)*y+3*x*y^(2)+y^(3)", (x + y) ^ 3);
    PRINTS("sin(x^(2)+x)", sin(symintegration::parse("x*(x+1)")));
    PRINTS("(x+1)^(2)", (x + 1) ^ 2.0);
    PRINTS("(x+1)^(-2)+(y+1)^(1/2)", ((x + 1) ^ -2) + sqrt(y + 1));
    PRINTS("1", (x + 1) / (x + 1));
    PRINTS("(x^(2)+3*x+2)^(-1)", 1 / ((x + 1) * (x + 2)));
    PRINTS("(x+1)^(-2)", 1 / (x + 1) / (x + 1));
    PRINTS("1", x / x);
    PRINTS("252*y^(5)", ((x + y) ^ 10).coeff(x, 5));
    PRINTS("1/5*x^(-4)*y^(9)+1/11*x^(-5)*y^(10)", (y ^ 10) * (x ^ (-5)) / 11 + (y ^ 9) * (x ^ (-4)) / 5);
    CHECK(symintegration::parse("(x+1)^2") == x * x + 2 * x + 1);

    S::auto_expand = 0;
    const S kept = (x + 1) * (x - 1);
    PRINTS("(x-1)*(x+1)", kept);
    PRINTS("2*(x+1)", 2 * (x + 1));
    PRINTS("x-(y+1)", x - (y + 1));
    PRINTS("x^(2)*y^(2)", (x * y) ^ 2);
    PRINTS("2*x", x + x);
    PRINTS("(x+1)^(2)", (x + 1) * (x + 1));
    PRINTS("(y+1)^(2)", (x * x)[x == y + 1]);
    S::auto_expand = 1;
    PRINTS("x^(2)-1", kept + 0);
    S sum = kept;
    PRINTS("x^(2)", sum += 1);
}

void powers() {
    PRINTS("(x^a)^b", (x ^ a) ^ b);
    PRINTS("x^(2*a)", (x ^ a) ^ 2);
    PRINTS("(x*y)^a", (x * y) ^ a);
    PRINTS("(x^(2))^(1/2)", sqrt(x * x));
    PRINTS("p", sqrt(symintegration::positive("p") ^ 2));
    PRINTS("e^(x+y)", exp(x) * exp(y));
    SAME(S(2) ^ (x + 1), 2 * (S(2) ^ x));
    PRINTS("2", sqrt(S(4)));
    PRINTS("2", sqrt(S(2)) * sqrt(S(2)));
    PRINTS("1.41421", sqrt(S(2.0)));
    PRINTS("1.41421", S(2) ^ 0.5);
    PRINTS("-1", I * I);
    PRINTS("i", sqrt(S(-1)));
    PRINTS("-i", I ^ 3);
    PRINTS("-i", 1 / I);
    PRINTS("2*i", sqrt(S(-4)));
    PRINTS("i^(2)", S("i") * SymbolicConstant::i_symbol);
    PRINTS("0.309017*i+0.951057", S(-1) ^ 4.1);
    PRINTS("i", S(-1) ^ 2.5);
}

void functions() {
    PRINTS("1", ln(S("e")));
    PRINTS("0", sin(PI));
    PRINTS("-1", exp(I * PI));
    PRINTS("e^(0.5)", exp(S(0.5)));
    PRINTS("1.64872", exp(S(0.5))[E == exp(1.0)]);
    PRINTS("0.841471", sin(S(1.0)));
    PRINTS("sin(1)+ln(2)", sin(S(1)) + ln(S(2)));
    NEAR(3, log(2, 8));
    PRINTS("1/4*pi", atan(S(1)));
    PRINTS("1/2*pi", acos(S(0)));
    PRINTS("24", gamma(S(5)));
    NEAR(1.3293403881791, gamma(S(2.5)));
    PRINTS("0", ln(S(1)));
    PRINTS("2*x", ln(exp(x)) + exp(ln(x)));
    SAME(log(x, x ^ 3), 3);
    PRINTS("ln(x*y)+ln(x^(2))", ln(x * y) + ln(x ^ 2));
    PRINTS("e^(2*ln(x))", exp(2 * ln(x)));
    PRINTS("ln(0)", ln(S(0)));
    PRINTS("ln(-2.5)", ln(S(-2.5)));
    PRINTS("-sin(x)", sin(-x));
    PRINTS("cos(x*y)", cos(-x * y));
    PRINTS("-acos(x)+pi", acos(-x));
    PRINTS("sin(-2*x)", sin(-2 * x));
    PRINTS("sin(x)^(2)+cos(x)^(2)", (sin(x) ^ 2) + (cos(x) ^ 2));
    PRINTS("sin(x)*cos(x)^(-1)", sin(x) / cos(x));
    PRINTS("sin(asin(x))", sin(asin(x)));
    PRINTS("0", tanh(S(0)));
    PRINTS("1", sech(S(0)));
    PRINTS("1/2*i*pi", acosh(S(0)));
    FAILS(Undefined, csc(S(0)));
    FAILS(Undefined, cot(S(0)));
    FAILS(Undefined, coth(S(0)));
    FAILS(Undefined, csch(S(0)));
    PRINTS("[ 1.10715, 1.15928, 0.411517 ]\n", (acot(S(0.5)), asec(S(2.5)), acsc(S(2.5))));
}

void infinity() {
    CHECK(S(INFINITY) == S("Inf"));
    PRINTS("0", (1 / x)[x == INFINITY]);
    PRINTS("1/2*pi", atan(x)[x == INFINITY]);
    PRINTS("0", exp(-x)[x == S("Inf")]);
    PRINTS("0", (x * exp(-x))[x == INFINITY]);
    PRINTS("0", (x * exp(x))[x == -INFINITY]);
    PRINTS("0", (x * exp(-a * x))[(x == INFINITY, a == 1)]);
}

int main() {
    notation();
    stream_state();
    numbers();
    expansion();
    powers();
    functions();
    infinity();
    return report();
}

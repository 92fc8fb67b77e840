// What classic programs compile: conversions, overloads, comma lists, and the global names that stay theirs.
#include "classic.hpp"

int factorial(int m) { return m < 2 ? 1 : m * factorial(m - 1); }
int combinations(int, int) { return 1; }
S pochhammer(const S &f, int) { return f; }
double division(double p, double q) { return p / q; }
bool isPerfectSquare(int) { return true; }
void Hadamard() {}
struct function {};
void error(const string &) {}
int token, V, N, map, Polynomial, Array;
// Also those of the functions that only later versions of the original have.
double grad, curl, hessian, laplacian;
S atanh(const S &) { return "own"; }

// And those of the helpers in our headers.
S components(const S &f) { return f + 1; }
S settled(S f) { return components(f); }
int argument(const S &) { return 0; }

S from_double() { return 1.0; }

struct Late {
    ~Late() {
        if (printed(SymbolicConstant::pi * S("w") + SymbolicConstant::e) != "pi*w+e") std::_Exit(1);
    }
} after_main;

struct Metres {
    operator double() const { return 2.5; }
};
enum Colour { red, green, blue };

void construction() {
    S s = 0, s0(0), w = "w", f = 1.5f;
    PRINTS("0 0 w 1.5 1 0", printed(s) + " " + printed(s0) + " " + printed(w) + " " + printed(f) + " " +
                                printed(from_double()) + " " + printed(S()));
    PRINTS("1", settled(s));
    s = 2;
    PRINTS("2", s);
    s = 2.5;
    PRINTS("2.5", s);
    s = "v";
    s = string("q");
    PRINTS("q", s);
    PRINTS("1+1", S("1") + 1);
    PRINTS("1*x", S("1") * x);
    PRINTS(string("\xff\0\xce\xb8", 4), S(string("\xff\0\xce\xb8", 4)));
    S wide(2L), wider = 2LL, exact(Rational<int>(1, 2));
    PRINTS("9/2", wide + wider + exact);
    PRINTS("18446744073709551615", S(18446744073709551615ull));
    s = Verylong("123456789012345678901234567890");
    PRINTS("123456789012345678901234567890", s);
    PRINTS("\n[v0]\n[v1]\n", S("v", 2));
    PRINTS("\n[m(0,0) m(0,1)]\n", S("m", 1, 2));
    PRINTS("\n[0]\n[1]\n", S("", 2));
    CHECK(S("", 2)(1) != 1);
    PRINTS("\n[x]\n[x]\n", S(x, size_t(2)));
    PRINTS("\n[0 0]\n[0 0]\n", S(0, 2, 2));
    PRINTS("\n[x y 1]\n", S((x, y, 1)));
    s = ((x, y), (z, 1, 2), (3, S(4)));
    PRINTS("\n[x y 0]\n[z 1 2]\n[3 4 0]\n", s);
    PRINTS("i", sqrt(Number<int>(-1)));
    PRINTS("1/2", Number<int>(1) / 2);
    PRINTS("0.5*x", Number<double>(0.5) * x);
}

void conversion() {
    const S three = 3;
    double d = three;
    int m = three;
    d = three / 2;
    CHECK(d == 1.5 && m == 3);
    float f = three / 4;
    long l = three;
    d += three;
    CHECK(f == 0.75f && l == 3 && d == 4.5);
    CHECK(three && !S(0) && three < PI && three > 0.5 && 3 <= three);
    FAILS(NotInt, int(S(3.0)));
    FAILS(NotInt, int(S(1) / 2));
    FAILS(NotInt, int(x));
    FAILS(NotInt, int(S(2) ^ 31));
    FAILS(NotDouble, double(x));
    FAILS(NotDouble, double(I));
    NEAR(1.4142135623731, sqrt(S(2)));
    NEAR(0.8414709848079, sin(S(1)));
    NEAR(4.4816890703381, E ^ 1.5);
    CHECK(double(S(2) ^ 40) == 1099511627776.0 && int((S(2) ^ 40) / (S(2) ^ 39)) == 2);
    CHECK(abs(double((S(1) / 7) ^ 20) * pow(7.0, 20) - 1) < 1e-14);
    S read;
    istringstream("x^2+1") >> read;
    PRINTS("x^(2)+1", read);
}

void operators() {
    PRINTS("3*x", x * 1.5f * short(2));
    PRINTS("8*x+8", (x + 1L) * 2u * 2LL * size_t(2));
    PRINTS("0.5*x^(2)", (x ^ 2L) * 0.5L);
    PRINTS("5*x", x * Metres() * blue);
    PRINTS("1/2*x+7", Rational<int>(1, 2) * x + Verylong(7));
    PRINTS("x^y x^(2) x^(2) x^(0.5) (2)^x", printed(pow(x, y)) + " " + printed(pow(x, S(2))) + " " + printed(pow(x, 2)) +
                                                " " + printed(pow(x, 0.5)) + " " + printed(pow(2, x)));
    PRINTS("(2)^x*(3)^x", (2 ^ x) * (3 ^ x));
    PRINTS("abs(x)+floor(x)+ln(x)", log(x) + fabs(x) + floor(x));
    PRINTS("own", atanh(x));
    PRINTS("x^(3)", x ^ (2 + 1));
    PRINTS("1", x ^ (1 / 2));
    S s = x;
    s += 1, s -= 0.5, s *= 2, s /= y;
    PRINTS("2*x*y^(-1)+y^(-1)", s);
    s = x;
    PRINTS("x", s++);
    PRINTS("x+2", ++s);
    PRINTS("x+2", s--);
    PRINTS("x", --s);
    PRINTS("2*x", s += s);
    PRINTS("x", +x);
    static_assert(is_same<decltype(x != y), int>::value, "!= gives an int");
    CHECK(x != 1 && 1.5 != x && !(x != x));
}

void equations() {
    static_assert(is_same<Equations, list<Equation>>::value && is_same<PatternMatches, list<Equations>>::value, "");
    CHECK(!(x == 1.5f) && !(x == y) && (x == x) && (S(2) == 2));
    int holds = (x == x);
    S s = (x == y);
    CHECK(holds == 1);
    PRINTS("x == y", s);
    Equations one = (x == 1), rules;
    rules = (rules, y == 2);
    rules = (z == 3, rules, one);
    PRINTS("[ z == 3,\n  y == 2,\n  x == 1 ]\n", rules);
    rhs(rules, y) = 5;
    PRINTS("y", lhs(rules, 5));
    FAILS(NoMatch, rhs(rules, t));
    FAILS(NoMatch, lhs(rules, t));
    PRINTS("2*x == 1", df(x * x == x, x));
    PRINTS("x^(2) == x", integrate(2 * x == 1, x));
    PRINTS("[ a, b ]\n", ((a, b), x == y).free);
    PRINTS("[ 2, x ]\n", (2, x));
#if __cplusplus >= 201703L
    list roots = solve(x - 1, x);
    PRINTS("1", roots.front().rhs);
#endif
}

void plain_numbers() {
    const int m = -3;
    static_assert(is_same<decltype(sin(2)), double>::value && is_same<decltype(exp(1.0)), double>::value, "");
    static_assert(is_same<decltype(pow(10, -6)), double>::value && is_same<decltype(abs(m)), int>::value, "");
    static_assert(is_same<decltype(log(2)), double>::value, "");
#ifndef _WIN32  // whose C library has no gamma
    static_assert(is_same<decltype(gamma(5)), double>::value, "");
#endif
    static_assert(is_same<decltype(sin(Rational<int>(1, 2))), double>::value, "");
    static_assert(is_same<decltype(cot(2)), S>::value && is_same<decltype(factorial(5)), int>::value, "");
    NEAR(-0.4576575543603, cot(2));
    PRINTS("x", integrate(1, x));
    PRINTS("0", df(5, x));
    PRINTS("gamma(x+1)", factorial(x));
    PRINTS("120", factorial(S(5)));
    const S gamma("g"), det("d"), zero, one = 1, simplify("s"), e("e"), i("i");
    PRINTS("d*g*i^(2)*s", gamma * det * simplify * i * i * one * ln(e) + zero);
}

void members() {
    const S f = x * x;
    PRINTS("2*x", f.df(x));
    PRINTS("1/3*x^(3)", f.integrate(x));
    PRINTS("x^(2)", df(f, x, 0));
    PRINTS("1/12*x^(4)", integrate(f, x, 2));
    PRINTS("x^(2)+2*x+1", symintegration::parse("(x+1)^2").expand().simplify());
    CHECK(f.compare(x ^ 2) == 1 && f.compare(x) == 0);
    ostringstream text;
    f.print(text);
    PRINTS("x^(2)", text.str());
}

int main() {
    construction();
    conversion();
    operators();
    equations();
    plain_numbers();
    members();
    return report();
}

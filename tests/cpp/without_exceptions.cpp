// Without exceptions, a failure gives a status and an invalid value, and the program goes on.
// Flags: -fno-exceptions -fno-rtti
#include "check.hpp"

using namespace symintegration;

int main() {
    const Symbolic x("x");
    Symbolic f = x, integral;
    const Status bad = try_parse("sin(x", f);
    CHECK(!bad && bad.code() == SymbolicError::Syntax && string(bad.message()).find("column 6") == 0 && f == x);
    CHECK(try_parse("cos(x)", f) && try_integrate(f, x, integral) && integral == sin(x));
    CHECK(!try_integrate(f, 2, integral) && integral == sin(x));

    Compiled compiled;
    const double zero = 0;
    CHECK(isnan(compiled(&zero)) && !try_compile(f, {}, compiled) && !compiled.valid());
    CHECK(try_compile(f, {x}, compiled) && compiled(&zero) == 1);

    // The first failure is the one reported, however far its result travels.
    Symbolic poisoned;
    const Status status = attempt([&] {
        poisoned += integrate(sin(x / 0) + 1, x)[x == 2].coeff(x);
        CHECK(solve(poisoned, x).empty() && printed(poisoned).empty() && isnan(double(poisoned)));
        CHECK(isnan(float(x)) && isnan(to_complex(x).imag()) && isnan(nintegrate(poisoned, x, 0, 1).value));
        CHECK(!(poisoned < 1) && !(poisoned >= 1));
        const Symbolic y = Symbolic("y")[x];
        CHECK(solve_ode(df(y, x) == y, y, x, y[x == 0] == poisoned).empty());
        CHECK(attempt([&] { x + 1; }));
    });
    CHECK(status.code() == SymbolicError::DivisionByZero && !poisoned.valid());
    poisoned = x;
    CHECK(poisoned.valid());

    Symbolic m("m", 2, 2);
    Matrix<double> numbers(2, 2);
    FAILS(IndexOutOfRange, m(2, 2) = 1);
    FAILS(IndexOutOfRange, numbers[2][2] = 1);
    FAILS(DivisionByZero, numbers.inverse());
    FAILS(DivisionByZero, Verylong(1) / 0);
    FAILS(NotInt, int(x));

    // A report that fails prints nothing.
    ostringstream captured;
    streambuf *const screen = cout.rdbuf(captured.rdbuf());
    const Symbolic y("y");
    const Status refusals[] = {attempt([&] { secondorderlineardiffeq_ivpsolution(0, 1, 1, y, x, 0, 1, 0); }),
                               attempt([&] { secondorderlineardiffeq_ivpsolution(1, 3, 2, y, x, 0, NAN, 0); }),
                               attempt([&] { secondorderlineardiffeq_ivpsolution(1, y, 2, y, x, 0, 1, 0); }),
                               attempt([&] { eulermethod(y, y, x, 1, 0, 1, 0); })};
    cout.rdbuf(screen);
    for (const Status &refusal : refusals) CHECK(!refusal);
    CHECK(captured.str().empty());
    return report();
}

// A plug-in that uses each variable of the C++ headers, and fails where a reference is due.
#include "polynomial.h"
#include "symintegrationc++.h"

extern "C" int run() {
    const symintegration::BudgetScope scope({});
    const Symbolic x("x");
    Symbolic m("m", 2, 2);
    Matrix<double> numbers(2, 2);
    Polynomial<double>::Karatsuba = Polynomial<double>::Newton = 1;
    ostringstream text;
    text << Rational<int>(1, 2) << Verylong::zero << Verylong::one << Verylong::two << (Polynomial<double>("p") ^ 2u);
    const bool are_refused = !symintegration::attempt([&] { m(2, 2) = x; }) && !symintegration::attempt([&] { numbers[2][2] = 1; });
    const double three = 3;
    Symbolic::auto_expand = 0;
    return are_refused && symintegration::compile(df(x * x, x)[x == x + 1], {x})(&three) == 8 && Symbolic::subst_count == 1;
}

// The differential equations of later versions of SymIntegration, on top of solve_ode.
#ifndef SYMINTEGRATION_DSOLVE_HPP
#define SYMINTEGRATION_DSOLVE_HPP
#include "detail/hide_macros.h"

#include <cmath>

#include "calculus.hpp"
#include "ode.hpp"
#include "operators.hpp"
#include "rewriting.hpp"
#include "solve.hpp"

namespace symintegration {

namespace detail {

// The value of y in the first solution.
inline Symbolic explicit_value(const Equations &solutions, const Symbolic &y) {
    if (!solutions.empty() && solutions.front().lhs == y) return solutions.front().rhs;
    return no_value(SymbolicError::Unsolved, "the equation has no explicit solution");
}

// The classic name of the constant that the solver calls C1.
inline Symbolic with_classic_constant(const OdeSolution &solution, const Symbolic &y) {
    const Symbolic value = explicit_value(solution.equations, y);
    return solution.constants.empty() ? value : value[solution.constants.front() == Symbolic("C")];
}

}  // namespace detail

// The classic calls. In them y is a plain symbol.
namespace by_argument {

// The general solution of y' = f, with the constant C.
template <class = void> Symbolic dsolve(const Symbolic &f, const Symbolic &y, const Symbolic &t) {
    return detail::with_classic_constant(solve_ode_with(::df(y[t], t) == f[y == y[t]], y[t], t), y[t]);
}

template <class = void> Symbolic dsolve(const Symbolic &f, const Symbolic &y, const Symbolic &t, const Symbolic &) {
    return dsolve(f, y, t);
}

// The member of the family `solution` that has the value y0 at t = 0.
template <class = void>
Symbolic ivp(const Symbolic &solution, const Symbolic &t, const Symbolic &C, const Symbolic &y0) {
    return solution[C == detail::explicit_value(::solve(solution[t == 0] - y0, C), C)];
}

// An expression that vanishes along the solutions of P dy = Q dx.
template <class = void>
Symbolic dsolveseparable(const Symbolic &P, const Symbolic &Q, const Symbolic &y, const Symbolic &x) {
    return first_integral(P[y == y[x]] * ::df(y[x], x) == Q[y == y[x]], y[x], x)[y[x] == y] - Symbolic("C");
}

// The solution of y' = f with y(0) = y0. The rate, capacity and threshold are read from f.
template <class = void>
Symbolic dsolvelogistic(const Symbolic &f, const Symbolic &y, const Symbolic &y0, const Symbolic &t, const Symbolic &,
                        const Symbolic &, const Symbolic &) {
    return detail::explicit_value(solve_ode(::df(y[t], t) == f[y == y[t]], y[t], t, y[t][t == 0] == y0), y[t]);
}

// The Wronskian of the basis of a y'' + b y' + c y = 0.
template <class = void>
Symbolic wronskian_resultonly(double a, double b, double c, const Symbolic &y, const Symbolic &t) {
    const auto exact = [](double value) { return std::abs(value) < 1e9 && value == int(value) ? Symbolic(int(value)) : Symbolic(value); };
    const Equation ode = exact(a) * ::df(y[t], t, 2) + exact(b) * ::df(y[t], t) + exact(c) * y[t] == 0;
    const OdeSolution general = solve_ode_with(ode, y[t], t);
    std::list<Symbolic> basis;
    for (const Symbolic &C : general.constants) basis.push_back(::df(general.equations.front().rhs, C));
    return symintegration::wronskian(basis, t);
}

}  // namespace by_argument

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

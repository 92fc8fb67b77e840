// Differential equations. The unknown is a dependent symbol y[x]; a condition is y[x==0] == 1 or df(y,x)[x==0] == 2.
#ifndef SYMINTEGRATION_ODE_HPP
#define SYMINTEGRATION_ODE_HPP

#include "calculus.hpp"
#include "lists.hpp"
#include "operators.hpp"
#include "rewriting.hpp"
#include "solve.hpp"

namespace symintegration {

// A list of equations that one equation converts to as well.
struct Conditions : Equations {
    Conditions() {}
    Conditions(const Equation &only) : Equations(1, only) {}
    Conditions(const Equations &all) : Equations(all) {}
    Conditions(std::initializer_list<Equation> all) : Equations(all) {}
    const Equations &all() const { return *this; }
};

enum class Multiplicity { none = SI_NO_SOLUTION, determined = SI_DETERMINED, family = SI_FAMILY };

struct OdeSolution {
    Multiplicity multiplicity;
    Equations equations;
    std::vector<Symbolic> constants;  // the arbitrary constants in the equations
    Equations singular;               // constant solutions that no value of the constant gives
};

namespace detail {

template <class Odes, class Unknowns>
OdeSolution ode_solution(const Odes &odes, const Unknowns &y, const Symbolic &x, const Conditions &conditions,
                         const si_expr *known) {
    const si_ode_solution found = get<si_ode_solution>(si_solve_ode_with, odes, y, x, conditions.all(), known);
    const Symbolic equations = Symbolic::adopt(found.equations), constants = Symbolic::adopt(found.constants),
                   singular = Symbolic::adopt(found.singular);
    return {static_cast<Multiplicity>(found.multiplicity), equations_of(equations), operands_of(constants.handle()),
            equations_of(singular)};
}

}  // namespace detail

// The alternatives, each y == value or an implicit equation, checked by substitution. The constants are C1, C2, ...
// The list is empty if there is no solution. An equation that no method solves fails with Unsolved.
inline Equations solve_ode(const Equation &ode, const Symbolic &y, const Symbolic &x,
                           const Equations &conditions = {}) {
    return detail::equations_of(detail::make(si_solve_ode, ode, y, x, conditions));
}

// The same with one condition.
template <class Condition, class = typename std::enable_if<std::is_same<Condition, Equation>::value>::type>
Equations solve_ode(const Equation &ode, const Symbolic &y, const Symbolic &x, const Condition &condition) {
    return solve_ode(ode, y, x, Equations(1, condition));
}

// A linear system with constant coefficients: one equation for each unknown.
inline Equations solve_ode(const Equations &odes, const std::list<Symbolic> &unknowns, const Symbolic &x,
                           const Conditions &conditions = {}) {
    return detail::equations_of(detail::make(si_solve_ode, odes, unknowns, x, conditions.all()));
}

// `solve_ode` with all that is known of the solutions.
inline OdeSolution solve_ode_with(const Equation &ode, const Symbolic &y, const Symbolic &x,
                                  const Conditions &conditions = {}) {
    return detail::ode_solution(ode, y, x, conditions, nullptr);
}

inline OdeSolution solve_ode_with(const Equations &odes, const std::list<Symbolic> &unknowns, const Symbolic &x,
                                  const Conditions &conditions = {}) {
    return detail::ode_solution(odes, unknowns, x, conditions, nullptr);
}

// Solves a linear equation from a known solution of its homogeneous part.
inline Equations reduce_order(const Equation &ode, const Symbolic &y, const Symbolic &x, const Symbolic &known,
                              const Conditions &conditions = {}) {
    return detail::ode_solution(ode, y, x, conditions, known.handle()).equations;
}

// Whether substitution confirms an explicit or implicit solution.
inline bool check_ode(const Equation &ode, const Symbolic &y, const Symbolic &x, const Equation &solution,
                      const Conditions &conditions = {}) {
    si_ode_check_t verdict = SI_ODE_UNDECIDED;
    using detail::argument;
    detail::check(si_check_ode(argument(ode), y.handle(), x.handle(), argument(solution), argument(conditions.all()), &verdict));
    return verdict == SI_ODE_SATISFIED;
}

// A function of x and y that is constant along each solution of a first-order equation.
inline Symbolic first_integral(const Equation &ode, const Symbolic &y, const Symbolic &x) {
    return detail::make(si_first_integral, ode, y, x);
}

inline Symbolic wronskian(const std::list<Symbolic> &functions, const Symbolic &x) {
    return detail::make(si_wronskian, functions, x);
}

// The terms below the power `order` of the solution at an ordinary point. Without conditions, C1, C2, ... stand for the
// initial values there.
inline Symbolic series_solution(const Equation &ode, const Symbolic &y, const Symbolic &x, const Symbolic &point,
                                unsigned order, const Conditions &conditions = {}) {
    return detail::make(si_series_solution, ode, y, x, point, order, conditions.all());
}

// G(x,s), whose integral with f(s) solves L y = f under the conditions. L is the part of `ode` that holds y.
inline Symbolic greens_function(const Equation &ode, const Symbolic &y, const Symbolic &x, const Conditions &conditions,
                                const Symbolic &s) {
    return detail::make(si_greens_function, ode, y, x, conditions.all(), s);
}

// x_min, x_max, y_min, y_max, columns, rows.
using FieldGrid = si_grid;

// Writes x, y, dx, dy for each point of the grid, row by row from y_min, to a buffer of `capacity` doubles. (dx, dy) is
// the unit tangent with dx >= 0, or two NaNs where there is none.
inline void direction_field(const Equation &ode, const Symbolic &y, const Symbolic &x, const FieldGrid &grid,
                            double *out, std::size_t capacity) {
    detail::check(si_direction_field(detail::argument(ode), y.handle(), x.handle(), &grid, capacity, out));
}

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
    return wronskian(basis, t);
}

}  // namespace by_argument
}  // namespace symintegration

#endif

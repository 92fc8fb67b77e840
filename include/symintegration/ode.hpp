// Differential equations. The unknown is a dependent symbol y[x]; a condition is y[x==0] == 1 or df(y,x)[x==0] == 2.
#ifndef SYMINTEGRATION_ODE_HPP
#define SYMINTEGRATION_ODE_HPP
#include "detail/hide_macros.h"

#include "calculus.hpp"
#include "lists.hpp"
#include "rewriting.hpp"

namespace symintegration {

// A list of equations that one equation converts to as well.
struct Conditions : Equations {
    Conditions() {}
    Conditions(const Equation &only) : Equations(1, only) {}
    Conditions(const Equations &all) : Equations(all) {}
    Conditions(std::initializer_list<Equation> all) : Equations(all) {}
    const Equations &all() const { return *this; }
};

enum class Multiplicity {
    none = SI_MULTIPLICITY_NONE,              // the conditions cannot be met
    determined = SI_MULTIPLICITY_DETERMINED,  // no constant is left
    family = SI_MULTIPLICITY_FAMILY
};

struct OdeSolution {
    Multiplicity multiplicity;
    Equations equations;
    std::vector<Symbolic> constants;  // the arbitrary constants in the equations
    Equations singular;               // constant solutions and envelopes that no value of the constant gives
};

namespace detail {

template <class Odes, class Unknowns, class Known>
OdeSolution ode_solution(const Odes &odes, const Unknowns &y, const Symbolic &x, const Conditions &conditions,
                         const Known &known) {
    const si_ode_solution found = detail::get<si_ode_solution>(si_solve_ode_with, odes, y, x, conditions.all(), known);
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
    return detail::ode_solution(ode, y, x, conditions, known).equations;
}

enum class Verdict {
    undecided = SI_VERDICT_UNDECIDED,  // too few points could be evaluated
    agrees = SI_VERDICT_AGREES,
    differs = SI_VERDICT_DIFFERS
};

// What substitution says of an explicit or implicit solution.
inline Verdict ode_verdict(const Equation &ode, const Symbolic &y, const Symbolic &x, const Equation &solution,
                           const Conditions &conditions = {}) {
    return static_cast<Verdict>(detail::get<si_verdict_t>(si_check_ode, ode, y, x, solution, conditions.all()));
}

// Whether it confirms the solution.
inline bool check_ode(const Equation &ode, const Symbolic &y, const Symbolic &x, const Equation &solution,
                      const Conditions &conditions = {}) {
    return ode_verdict(ode, y, x, solution, conditions) == Verdict::agrees;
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

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

// Solving equations. An expression stands for the equation that it is 0.
#ifndef SYMINTEGRATION_SOLVE_HPP
#define SYMINTEGRATION_SOLVE_HPP
#include "detail/hide_macros.h"

#include "symbolic.hpp"

namespace symintegration {
namespace detail {

template <class List> PatternMatches solve_system(const List &equations, const std::list<Symbolic> &unknowns, bool *complete) {
    return detail::equation_lists_of(detail::settled(detail::make(si_solve_system, equations, unknowns, complete)));
}

inline Equations solve_one(const Symbolic &f, const Symbolic &unknown, bool *complete) {
    return equations_of(settled(make(si_solve, f, unknown, complete)));
}

}  // namespace detail

// All real roots from `lower` to `upper`, ascending. Throws Unsolved where one can be neither shown nor excluded.
inline std::vector<double> real_roots(const Symbolic &f, const Symbolic &x, const Symbolic &lower, const Symbolic &upper) {
    std::vector<double> roots;
    for (const Symbolic &root : detail::operands_of(detail::make(si_real_roots, f, x, lower, upper).handle())) {
        roots.push_back(double(root));
    }
    return roots;
}

// As `solve`, but throws Unsolved where that would leave solutions out. Periodic roots are families in an integer n.
inline Equations solve_completely(const Symbolic &f, const Symbolic &unknown) {
    return detail::solve_one(f, unknown, nullptr);
}

inline PatternMatches solve_completely(const Equations &equations, const std::list<Symbolic> &unknowns) {
    return detail::solve_system(equations, unknowns, nullptr);
}

}  // namespace symintegration

// The roots that can be found, a multiple one as often as it counts. The unknown may be compound, such as x*y.
// Only `solve_completely` tells that there are no others, or none at all.
inline Equations solve(const Symbolic &f, const Symbolic &unknown) {
    bool complete;
    return symintegration::detail::solve_one(f, unknown, &complete);
}

inline Equations solve(const Equation &equation, const Symbolic &unknown) { return solve(Symbolic(equation), unknown); }

// For each solution that can be found, the unknowns in order. One that is not determined equals itself.
inline PatternMatches solve(const Equations &equations, const std::list<Symbolic> &unknowns) {
    bool complete;
    return symintegration::detail::solve_system(equations, unknowns, &complete);
}

inline PatternMatches solve(const std::list<Symbolic> &expressions, const std::list<Symbolic> &unknowns) {
    bool complete;
    return symintegration::detail::solve_system(expressions, unknowns, &complete);
}

inline PatternMatches solve(const Equation &equation, const std::list<Symbolic> &unknowns) {
    return solve(Equations(1, equation), unknowns);
}

inline PatternMatches solve(const Equations &equations, const Symbolic &unknown) {
    return solve(equations, std::list<Symbolic>(1, unknown));
}

#include "detail/restore_macros.h"
#endif

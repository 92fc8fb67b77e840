// Sturm-Liouville problems.
#ifndef SYMINTEGRATION_EIGENPROBLEM_HPP
#define SYMINTEGRATION_EIGENPROBLEM_HPP
#include "detail/hide_macros.h"

#include <cmath>

#include "operators.hpp"

namespace symintegration {

// The coefficients of (p y')' + (q + lambda weight) y.
struct SelfAdjoint {
    Symbolic p, q, weight;
};

// An eigenvalue, and an eigenfunction whose square has the weighted integral 1.
struct Mode {
    Symbolic eigenvalue, eigenfunction;
};

struct Spectrum {
    // Single modes, then those that stand for each n = 1, 2, ... Without a closed form there is one mode, in terms of
    // lambda, for each zero of the characteristic function.
    std::vector<Mode> modes;
    Symbolic characteristic;
};

// The condition that a value such as y[x == 0] is finite, at an end where the equation is singular.
inline Equation bounded(const Symbolic &value) { return value == value; }

// A linear second-order equation with the symbol lambda in the coefficient of y, and two homogeneous conditions.
class EigenProblem {
public:
    EigenProblem(const Equation &ode, const Symbolic &y, const Symbolic &x, const Symbolic &lambda,
                 const Equations &conditions)
        : ode_(ode), y_(y), x_(x), lambda_(lambda), conditions_(conditions) {}

    SelfAdjoint self_adjoint() const {
        const std::vector<Symbolic> form = items(call(si_eigenproblem_self_adjoint), 3);
        return {form[0], form[1], form[2]};
    }

    Spectrum spectrum(const Symbolic &n) const {
        const std::vector<Symbolic> parts = items(call(si_eigenproblem_spectrum, n), 2);
        return {modes(parts[0]), parts[1]};
    }

    // The first eigenvalues of a problem without parameters.
    std::vector<double> eigenvalues(unsigned count) const {
        std::vector<double> values(count, NAN);
        with_problem([&](const si_eigenproblem *problem) { detail::check(si_eigenproblem_eigenvalues(problem, count, values.data())); });
        return values;
    }

    // Exact if they have a closed form, otherwise with doubles.
    std::vector<Mode> first_modes(unsigned count) const { return modes(call(si_eigenproblem_first_modes, count)); }

    // The coefficient of f for each mode of `spectrum`.
    std::vector<Symbolic> coefficients(const Symbolic &f, const Symbolic &n) const {
        return detail::operands_of(call(si_eigenproblem_coefficients, f, n).handle());
    }

    // The sum of the first terms of the eigenfunction expansion of f.
    Symbolic expansion(const Symbolic &f, unsigned count) const { return call(si_eigenproblem_expansion, f, count); }

    // The first terms of the solution of the equation with its right side, where lambda has the given value.
    Symbolic response(const Symbolic &value, unsigned count) const { return call(si_eigenproblem_response, value, count); }

private:
    template <class Body> void with_problem(Body body) const {
        const detail::Handle ode = detail::argument(ode_), y = y_.handle(), x = x_.handle(), lambda = lambda_.handle(),
                             conditions = detail::argument(conditions_);
        const si_eigenproblem problem = {ode, y, x, lambda, conditions};
        body(&problem);
    }

    template <class Function, class... Args> Symbolic call(Function function, const Args &...args) const {
        Symbolic result;
        with_problem([&](const si_eigenproblem *problem) { result = detail::make(function, problem, args...); });
        return result;
    }

    // The items of a list. After a failure without exceptions they are invalid values.
    static std::vector<Symbolic> items(const Symbolic &list, std::size_t count) {
        return list.valid() ? detail::operands_of(list.handle()) : std::vector<Symbolic>(count, list);
    }

    static std::vector<Mode> modes(const Symbolic &list) {
        std::vector<Mode> all;
        for (const Symbolic &item : detail::operands_of(list.handle())) {
            const std::vector<Symbolic> pair = items(item, 2);
            all.push_back({pair[0], pair[1]});
        }
        return all;
    }

    Equation ode_;
    Symbolic y_, x_, lambda_;
    Equations conditions_;
};

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

// A linear equation whose constant coefficients come as doubles, put to solve_ode in exact numbers.
#ifndef SYMINTEGRATION_LINEAR_ODE_HPP
#define SYMINTEGRATION_LINEAR_ODE_HPP
#include "hide_macros.h"

#include "../dsolve.hpp"
#include "../normal_forms.hpp"
#include "report.hpp"

namespace symintegration {
namespace detail {

typedef std::vector<std::complex<double>> Complexes;

template <class Formula = Symbolic> class LinearOde {
public:
    // The highest derivative comes first. Without exceptions, go on only if the result is valid.
    LinearOde(const std::vector<double> &coefficients, const Formula &variable) : t(variable), y_(UniqueSymbol()[t]) {
        if (!require(coefficients.size() > 1, "the equation needs at least two coefficients") ||
            !require(coefficients.front() != 0, "the coefficient of the highest derivative is 0")) return;
        order = static_cast<unsigned>(coefficients.size() - 1);
        for (double coefficient : coefficients) given = given * r + detail::as_fraction<Formula>(coefficient);
        adopt(given);
        if (knows_roots()) tidy_roots();
        find_basis();
    }

    bool valid() const { return order > 0 && basis.size() == order; }
    // False for an irreducible factor beyond the degree of `rootof`. The basis then has sums over its roots.
    bool knows_roots() const { return roots.size() == order; }
    bool oscillates() const { return !roots.empty() && roots.front().imag() != 0; }
    Formula coefficient(unsigned derivative) const { return solved_.coeff(r, static_cast<int>(derivative)); }

    Formula applied_to(const Formula &f) const {
        Formula sum;
        for (unsigned k = 0; k <= order; ++k) sum += coefficient(k) * ::df(f, t, k);
        return sum;
    }

    // The constants are c1 and c2, or c[0], c[1], .. if they are indexed.
    Formula homogeneous(bool indexed = false) const {
        Formula sum;
        for (unsigned k = 0; k < order; ++k) sum += constant(k, indexed) * basis[k];
        return sum;
    }

    // A right side in exact numbers. A rate or frequency within rounding of that of a root is in resonance.
    Formula forcing(const Formula &g) const {
        std::vector<Formula> rates;
        for (const Formula &member : basis) {
            detail::map_constants(member, [&](const Formula &rate) -> Formula {
                rates.insert(rates.end(), {rate, -rate});
                return rate;
            });
        }
        return detail::map_constants(g, [&](const Formula &number) -> Formula {
            const std::complex<double> value = detail::value_of(number);
            for (const Formula &rate : rates) {
                if (is_near(detail::value_of(rate), value, rounding())) return rate;
            }
            return symintegration::kind(number) == Kind::inexact ? detail::as_fraction<Formula>(value.real()) : number;
        });
    }

    Formula particular(const Formula &g) const {
        const OdeSolution general = symintegration::solve_ode_with(Equation(applied_to(y_), forcing(g)), y_, t);
        Formula value = detail::explicit_value(general.equations, y_);
        for (const Formula &free : general.constants) value = value.subst(free, 0);
        return value;
    }

    // The solution with these values of y, y', .. at the start.
    Formula solution(const Formula &g, const std::vector<double> &initial, double start = 0) const {
        const Formula t0 = detail::as_fraction<Formula>(start);
        Equations conditions;
        for (unsigned k = 0; k < order; ++k) {
            conditions.push_back(Equation(::df(y_, t, k).subst(t, t0), detail::as_fraction<Formula>(initial[k])));
        }
        return detail::explicit_value(symintegration::solve_ode(Equation(applied_to(y_), forcing(g)), y_, t, conditions), y_);
    }

    // The same for g = 0, from t = 0. Sums over roots become doubles first, as exact elimination swells on them.
    Formula free_motion(const std::vector<double> &initial) const {
        if (knows_roots()) return solution(0, initial);
        const Formula general = homogeneous(true);
        std::list<Formula> conditions, constants;
        for (unsigned k = 0; k < order; ++k) {
            conditions.push_back(detail::in_doubles(::df(general, t, k).subst(t, 0)) - Formula(initial[k]));
            constants.push_back(constant(k, true));
        }
        const PatternMatches found = ::solve(conditions, constants);
        return found.empty() ? no_value(SymbolicError::Unsolved, "the constants were not found") : general[found.front()];
    }

    const Formula t, r = "r";
    unsigned order = 0;
    Formula given;  // the characteristic polynomial, in r
    std::vector<Formula> exact_roots, basis;
    Complexes roots;

private:
    // The relative error that a short calculation in doubles may leave.
    static double rounding() { return 1e-12; }

    static bool is_near(std::complex<double> a, std::complex<double> b, double distance) {
        return std::abs(a - b) <= distance * std::abs(a);
    }

    static std::complex<double> without_dust(std::complex<double> z) {
        const double dust = rounding() * std::abs(z);
        return {std::abs(z.real()) <= dust ? 0 : z.real(), std::abs(z.imag()) <= dust ? 0 : z.imag()};
    }

    static Formula constant(unsigned k, bool indexed) { return indexed ? "c[" + decimal(k) + ']' : 'c' + decimal(k + 1); }

    void adopt(const Formula &polynomial) {
        solved_ = ::expand(polynomial);
        exact_roots.clear();
        roots.clear();
        for (const Equation &root : ::solve(solved_, r)) {
            exact_roots.push_back(::expand(root.rhs));
            roots.push_back(without_dust(detail::value_of(root.rhs)));
        }
    }

    // Joins the roots that rounding has split, and turns unwieldy ones into fractions.
    void tidy_roots() {
        // Rounding splits an n-fold root by about the n-th root of the error.
        const double double_root = std::sqrt(rounding()), multiple_root = 1e-3;
        if (has_roots_within(multiple_root)) {
            const Formula joined = with_rounded_roots(multiple_root);
            if (is_given_but_for_rounding(joined)) return adopt(joined);
        }
        if (has_roots_within(double_root) || has_unwieldy_roots()) adopt(with_rounded_roots(double_root));
    }

    bool has_roots_within(double distance) const {
        for (std::complex<double> a : roots) {
            for (std::complex<double> b : roots) {
                if (a != b && is_near(a, b, distance)) return true;
            }
        }
        return false;
    }

    bool is_given_but_for_rounding(const Formula &polynomial) const {
        for (int k = 0; k < static_cast<int>(order); ++k) {
            if (!is_near(detail::value_of(given.coeff(r, k)), detail::value_of(polynomial.coeff(r, k)), rounding())) return false;
        }
        return true;
    }

    // Whether a factor is neither a quadratic in r nor one in r².
    bool has_unwieldy_roots() const {
        for (const Formula &part : detail::parts_of(symintegration::factor(given), Kind::product)) {
            const Formula base = detail::parts_of(part, Kind::power).front();
            const bool is_even = !(base - base.subst(r, -r));
            if (::df(base, r, is_even ? 5 : 3)) return true;
        }
        return false;
    }

    // The polynomial in which each root is a fraction: the mean of the roots within that relative distance.
    Formula with_rounded_roots(double distance) const {
        Formula product = coefficient(order);
        for (std::complex<double> root : roots) {
            std::complex<double> sum;
            double count = 0;
            for (std::complex<double> other : roots) {
                if (is_near(root, other, distance)) sum += other, ++count;
            }
            const std::complex<double> mean = without_dust(sum / count);
            const Formula shifted = r - detail::as_fraction<Formula>(mean.real());
            const Formula frequency = detail::as_fraction<Formula>(mean.imag());
            if (mean.imag() == 0) product *= shifted;
            if (mean.imag() > 0) product *= shifted * shifted + frequency * frequency;
        }
        return ::expand(product);
    }

    void find_basis() {
        const OdeSolution general = symintegration::solve_ode_with(Equation(applied_to(y_), 0), y_, t);
        for (const Formula &free : general.constants) basis.push_back(::df(general.equations.front().rhs, free));
        if (order != 2 || !valid() || !knows_roots() || oscillates() || roots[0] == roots[1]) return;
        // The root (-b+√D)/2a comes first.
        const Formula lead = coefficient(2) * ::df(basis[0] - basis[1], t).subst(t, 0);
        if (static_cast<double>(lead) < 0) basis[0].swap(basis[1]);
    }

    const Formula y_;
    Formula solved_;  // the polynomial that has the roots
};

}  // namespace detail
}  // namespace symintegration

#include "restore_macros.h"
#endif

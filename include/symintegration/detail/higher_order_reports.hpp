// The reports on linear equations of any order with constant coefficients.
#ifndef SYMINTEGRATION_HIGHER_ORDER_REPORTS_HPP
#define SYMINTEGRATION_HIGHER_ORDER_REPORTS_HPP
#include "hide_macros.h"

#include "../matrices.hpp"
#include "linear_ode.hpp"

namespace symintegration {
namespace detail {

// Empty after a failure without exceptions.
template <class = void> std::vector<double> real_values(const Complexes &values) {
    std::vector<double> reals;
    for (std::complex<double> value : values) {
        if (!require(value.imag() == 0, "a coefficient or initial value is not real")) return {};
        reals.push_back(value.real());
    }
    return reals;
}

// One (re,im) on each line.
template <class = void> std::string lines_of(const Complexes &values) {
    std::ostringstream text;
    for (std::complex<double> value : values) text << '(' << value.real() << ',' << value.imag() << ")\n";
    return text.str();
}

template <class Formula = Symbolic> class HigherOrderReport {
public:
    HigherOrderReport(const std::vector<double> &coefficients, const Formula &t) : ode_(coefficients, t) {}

    void initial_values(const std::vector<double> &initial) {
        if (!ode_.valid() || !fits(initial)) return;
        add_roots();
        add_list("Initial values", Complexes(initial.begin(), initial.end()));
        report_.item("General solution", ode_.homogeneous(true));
        report_.item("Solution", ode_.free_motion(initial));
        report_.print();
    }

    // g is one formula or a matrix of summands.
    void forced(const Formula &g) {
        if (!ode_.valid()) return;
        add_roots();
        Formula general = ode_.homogeneous(true);
        report_.item("Homogeneous solution", general);
        for (const Formula &summand : detail::parts_of(g, Kind::matrix)) {
            const Formula part = ode_.particular(summand);
            report_.formula("Summand", summand);
            add_trial_form(part);
            report_.item("Its particular solution", part);
            general += part;
        }
        report_.item("General solution", general);
        report_.print();
    }

    // The short form is that of the second order, without roots and matrices.
    void variation_of_parameters(const Formula &g, bool is_short) {
        if (!ode_.valid()) return;
        const int n = static_cast<int>(ode_.order);
        Formula matrix(0, n, n), particular;
        for (int k = 0; k < n * n; ++k) matrix(k / n, k % n) = ::df(ode_.basis[k % n], ode_.t, k / n);
        const Formula w = symintegration::wronskian(std::list<Formula>(ode_.basis.begin(), ode_.basis.end()), ode_.t);
        const Formula weight = ode_.forcing(g) / (ode_.coefficient(ode_.order) * w);
        if (is_short) {
            report_.item("y1", ode_.basis[0]);
            report_.item("y2", ode_.basis[1]);
        } else {
            add_roots();
            report_.item("Homogeneous solution", ode_.homogeneous(true));
            report_.item("Wronskian matrix", matrix);
        }
        report_.item("W", w);
        for (int k = 0; k < n; ++k) {
            Formula replaced = matrix;
            for (int row = 0; row < n; ++row) replaced(row, k) = row == n - 1 ? 1 : 0;
            const Formula minor_k = symintegration::simplify(replaced.determinant());
            if (!is_short) {
                report_.item("Matrix of W" + decimal(k + 1), replaced);
                report_.item('W' + decimal(k + 1), minor_k);
            }
            particular += ode_.basis[k] * ::integrate(weight * minor_k, ode_.t);
        }
        particular = symintegration::simplify(particular);
        report_.item("Particular solution", particular);
        report_.item("General solution", ode_.homogeneous(!is_short) + particular);
        report_.print();
    }

    // Both displacements obey the same equation of order 4.
    static void two_masses(double k1, double k2, double m1, double m2, const Formula &t, const std::vector<double> &start) {
        if (!require(m1 != 0 && m2 != 0 && k2 != 0, "a mass or the spring between the masses is 0")) return;
        HigherOrderReport both({m1 * m2, 0, m2 * (k1 + k2) + m1 * k2, 0, k1 * k2}, t);
        if (!both.ode_.valid() || !both.fits(start)) return;
        std::vector<double> first = {start[0], start[1]}, second = {start[2], start[3]};
        for (int k : {0, 1}) {
            first.push_back((k2 * (second[k] - first[k]) - k1 * first[k]) / m1);
            second.push_back(k2 * (first[k] - second[k]) / m2);
        }
        const Formula u1 = Formula("u1")[t], u2 = Formula("u2")[t], general = both.ode_.homogeneous(true);
        const Formula outer = detail::as_fraction<Formula>(k1), inner = detail::as_fraction<Formula>(k2);
        const Formula mass = detail::as_fraction<Formula>(m1);
        const auto follower = [&](const Formula &u) { return (mass * ::df(u, t, 2) + (outer + inner) * u) / inner; };
        Report<Formula> &report = both.report_;
        both.add_roots();
        report.item("First mass", mass * ::df(u1, t, 2) + outer * u1 - inner * (u2 - u1), " = 0");
        report.item("Second mass", detail::as_fraction<Formula>(m2) * ::df(u2, t, 2) + inner * (u2 - u1), " = 0");
        report.item("u2 in terms of u1", follower(u1));
        report.item("Equation for u1", both.ode_.applied_to(u1), " = 0");
        report.item("General solution u1", general);
        report.item("Solution u1", both.ode_.free_motion(first));
        report.item("General solution u2", follower(general));
        report.item("Solution u2", both.ode_.free_motion(second));
        report.print();
    }

private:
    bool fits(const std::vector<double> &initial) const {
        return require(initial.size() == ode_.order, "the number of initial values differs from the order of the equation");
    }

    void add_list(const char *caption, const Complexes &values) { report_.block(caption, detail::lines_of(values)); }

    void add_roots() {
        Complexes coefficients;
        for (int k = static_cast<int>(ode_.order); k >= 0; --k) {
            coefficients.push_back(detail::value_of(ode_.given.coeff(ode_.r, k)));
        }
        add_list("Coefficients", coefficients);
        report_.item("Characteristic polynomial", ode_.given);
        report_.item("Its derivative", ::df(ode_.given, ode_.r));
        add_list(ode_.knows_roots() ? "Roots" : "Roots in closed form (rootsum stands for the others)", ode_.roots);
    }

    // Adds the terms of f, without their constant factors, that are not yet among the shapes.
    void add_shapes(const Formula &f, std::vector<Formula> &shapes) const {
        if (!f) return;
        for (const Formula &term : detail::parts_of(::expand(f), Kind::sum)) {
            Formula shape = 1;
            for (const Formula &part : detail::parts_of(term, Kind::product)) {
                if (symintegration::has(part, ode_.t)) shape *= part;
            }
            bool is_new = true;
            for (const Formula &known : shapes) is_new = is_new && symintegration::compare_structure(known, shape) != 0;
            if (is_new) shapes.push_back(shape);
        }
    }

    // The terms of a particular solution and of its derivatives, but for those that solve the homogeneous equation.
    void add_trial_form(const Formula &particular) {
        // Where undetermined coefficients do not apply, new terms never cease.
        const std::size_t most_terms = 40;
        std::vector<Formula> shapes;
        add_shapes(particular, shapes);
        for (std::size_t k = 0; k < shapes.size(); ++k) {
            if (shapes.size() > most_terms) return report_.note("Trial form", "none of up to " + decimal(most_terms) + " terms");
            add_shapes(::df(shapes[k], ode_.t), shapes);
        }
        Formula trial;
        unsigned count = 0;
        for (const Formula &shape : shapes) {
            if (ode_.applied_to(shape)) trial += Formula('A' + decimal(count++)) * shape;
        }
        report_.item("Trial form", trial);
    }

    const LinearOde<Formula> ode_;
    Report<Formula> report_;
};

// The coefficients of the derivatives of y[t], the highest first, divided by that one.
template <class Formula = Symbolic>
Complexes report_coefficients(const Formula &left, const Formula &y, const Formula &t, int order) {
    if (!require(order > 0, "the order is not positive")) return {};
    std::vector<Formula> coefficients;
    Formula rest = left;
    for (int k = order; k >= 0; --k) {
        const Formula derivative = ::df(y[t], t, k);
        coefficients.push_back(left.coeff(derivative));
        if (!require(symintegration::symbols_of(coefficients.back()).empty(), "a coefficient is not a number")) return {};
        rest -= coefficients.back() * derivative;
    }
    if (!require(!rest, "the expression is not a linear combination of y and its derivatives up to that order") ||
        !require(!!coefficients.front(), "the coefficient of the highest derivative is 0")) return {};
    Complexes scaled;
    for (const Formula &coefficient : coefficients) scaled.push_back(detail::value_of(coefficient / coefficients.front()));
    Report<Formula> report;
    report.formula("Equation", left, " = 0");
    report.print();
    return scaled;
}

}  // namespace detail
}  // namespace symintegration

#include "restore_macros.h"
#endif

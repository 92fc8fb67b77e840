// The reports on a y'' + b y' + c y = g, and on the springs and circuits that obey it.
#ifndef SYMINTEGRATION_SECOND_ORDER_REPORTS_HPP
#define SYMINTEGRATION_SECOND_ORDER_REPORTS_HPP
#include "hide_macros.h"

#include "linear_ode.hpp"

namespace symintegration {
namespace detail {

template <class Formula = Symbolic> class SecondOrderReport {
public:
    SecondOrderReport(double a, double b, double c, const Formula &t) : ode_({a, b, c}, t) {}

    void general_solution() {
        if (!ode_.valid()) return;
        if (ode_.oscillates()) add_complex_pair();
        report_.item("General solution", ode_.homogeneous());
        report_.print();
    }

    void initial_values(double t0, double y0, double dy0) {
        if (!ode_.valid()) return;
        if (ode_.oscillates()) {
            add_complex_pair();
            report_.item("y1", ode_.basis[0]);
            report_.item("y2", ode_.basis[1]);
        }
        const Formula y = add_motion(t0, y0, dy0);
        if (!ode_.oscillates() && ode_.roots[0] != ode_.roots[1]) add_extremum(y, detail::as_fraction<Formula>(t0));
        report_.print();
    }

    void spring(double u0, double du0) {
        if (!ode_.valid()) return;
        if (!ode_.oscillates()) return initial_values(0, u0, du0);
        add_motion(0, u0, du0);
        // u = e^(λt)(A cos μt + B sin μt) = R e^(λt) cos(μt - δ).
        const double half_turn = std::acos(-1.0), frequency = std::abs(ode_.roots[0].imag());
        const double of_cosine = u0, of_sine = (du0 - ode_.roots[0].real() * u0) / frequency;
        report_.item("Period", 2 * half_turn / frequency);
        if (u0 != 0 || du0 != 0) {
            const double first_zero = u0 == 0 ? half_turn : std::atan2(std::abs(of_cosine), u0 > 0 ? -of_sine : of_sine);
            report_.item("Amplitude", std::hypot(of_cosine, of_sine));
            report_.item("Phase", std::atan2(of_sine + 0.0, of_cosine));
            report_.item("First zero after t = 0", first_zero / frequency);
        }
        report_.print();
    }

    void circuit(double q0, double dq0) {
        if (!ode_.valid()) return;
        if (!ode_.oscillates()) report_.item("General solution", ode_.homogeneous());
        report_.item("Charge", ode_.solution(0, {q0, dq0}));
        report_.print();
    }

    // g is one formula or a matrix of summands.
    void forced(const Formula &g) {
        if (!ode_.valid()) return;
        Formula particular;
        if (symintegration::kind(g) == Kind::matrix) {
            for (const Formula &summand : symintegration::operands(g)) {
                const Formula part = ode_.particular(summand);
                report_.formula("Summand", summand);
                report_.item("Its particular solution", part);
                particular += part;
            }
        } else {
            report_.formula("Right side", g);
            particular = ode_.particular(g);
        }
        add_parts(particular);
        report_.item("General solution", ode_.homogeneous() + particular);
        report_.print();
    }

    void forced_from(const Formula &g, double y0, double dy0) {
        if (!ode_.valid()) return;
        add_forced_motion(g, y0, dy0);
        report_.print();
    }

    void forced_vibrations(const Formula &g, double y0, double dy0) {
        if (!ode_.valid()) return;
        add_forced_motion(g, y0, dy0);
        add_response(ode_.forcing(g));
        report_.print();
    }

    void wronskian_at(double t0) {
        if (!ode_.valid()) return;
        const Formula w = symintegration::wronskian({ode_.basis[0], ode_.basis[1]}, ode_.t);
        report_.item("General solution", ode_.homogeneous());
        report_.item("W", w);
        report_.item("W(t0)", w.subst(ode_.t, detail::as_fraction<Formula>(t0)));
        report_.print();
    }

    void fundamental_set() {
        if (!ode_.valid()) return;
        const Formula first = ode_.solution(0, {1, 0}), second = ode_.solution(0, {0, 1});
        report_.item("With y(0) = 1, y'(0) = 0", first);
        report_.item("With y(0) = 0, y'(0) = 1", second);
        report_.item("General solution", Formula("k1") * first + Formula("k2") * second);
        report_.print();
    }

private:
    void add_complex_pair() {
        const Formula imaginary = Formula(Preset::i) * ode_.basis[1];
        report_.item("Complex solution", ode_.basis[0] + imaginary);
        report_.item("Its conjugate", ode_.basis[0] - imaginary);
    }

    Formula add_motion(double t0, double y0, double dy0) {
        const Formula y = ode_.solution(0, {y0, dy0}, t0);
        report_.item("General solution", ode_.homogeneous());
        report_.item("Solution", y);
        return y;
    }

    void add_parts(const Formula &particular) {
        report_.item("Particular solution", particular);
        report_.item("Homogeneous solution", ode_.homogeneous());
    }

    void add_forced_motion(const Formula &g, double y0, double dy0) {
        add_parts(ode_.particular(g));
        report_.item("Solution", ode_.solution(g, {y0, dy0}));
    }

    // For distinct real roots r and s, y'' - s y' is a multiple of e^(rt). Where y' = 0 it equals y'' - r y'.
    void add_extremum(const Formula &y, const Formula &t0) {
        const Formula &t = ode_.t, &r = ode_.exact_roots[0], &s = ode_.exact_roots[1];
        const Formula slope = ::df(y, t), bend = ::df(slope, t);
        const double of_r = real_value((bend - s * slope).subst(t, t0)), of_s = real_value((bend - r * slope).subst(t, t0));
        report_.item("Derivative", slope);
        if (of_r == 0 || !(of_s / of_r > 0)) return report_.note("Extremum", "none");
        const Formula time = t0 + detail::as_fraction<Formula>(std::log(of_s / of_r) / real_value(r - s));
        report_.item("Derivative is 0 at", time);
        report_.item(of_r < 0 ? "Maximum" : "Minimum", y.subst(t, time));
    }

    void add_response(const Formula &g) {
        const Formula &t = ode_.t;
        const double m = ode_.coefficient(2), damping = ode_.coefficient(1), k = ode_.coefficient(0);
        if (!(m > 0 && damping >= 0 && k > 0)) return report_.note("Response", "none, as it needs m > 0, gamma >= 0 and k > 0");
        const bool is_numeric = symintegration::symbols_of(g).size() == 1 && symintegration::has(g, t);
        const Formula squared = is_numeric ? symintegration::cancel(-::df(g, t, 2) / g) : Formula();
        if (symintegration::has(squared, t) || !(real_value(squared) > 0)) {
            return report_.note("Response", "none, as the force is not a sine or cosine with numeric constants");
        }
        const double frequency = std::sqrt(real_value(squared)), natural = std::sqrt(k / m), ratio = damping * damping / (m * k);
        const double of_cosine = g.subst(t, 0), of_sine = static_cast<double>(::df(g, t).subst(t, 0)) / frequency;
        const double force = std::hypot(of_cosine, of_sine);
        const double detuning = real_value(ode_.coefficient(0) - ode_.coefficient(2) * squared);
        const double impedance = std::hypot(detuning, damping * frequency);
        report_.item("F0", of_cosine == 0 || of_sine == 0 ? of_cosine + of_sine : force);
        report_.item("omega", frequency);
        report_.item("omega0", natural);
        add_if(ratio < 2, "Peak frequency", natural * std::sqrt(std::abs(1 - ratio / 2)), "none");
        report_.item("Gamma", ratio);
        add_if(impedance > 0, "Amplitude", force / impedance, "unbounded");
        add_if(ratio < 2 && damping > 0, "Peak amplitude", force / (damping * natural * std::sqrt(std::abs(1 - ratio / 4))),
               damping > 0 ? "none" : "unbounded");
        report_.item("Delta", impedance);
        add_if(impedance > 0, "Phase lag", std::atan2(damping * frequency, detuning), "none");
    }

    void add_if(bool exists, const char *caption, double value, const char *otherwise) {
        exists ? report_.item(caption, value) : report_.note(caption, otherwise);
    }

    static double real_value(const Formula &constant) { return detail::value_of(::expand(constant)).real(); }

    const LinearOde<Formula> ode_;
    Report<Formula> report_;
};

// The equation for the factor μ that makes p y'' + q y' + r y = 0 exact.
template <class Formula = Symbolic> void report_adjoint(const Formula &p, const Formula &q, const Formula &r, const Formula &x) {
    const Formula mu("μ(x)"), dmu("μ'(x)"), ddmu("μ''(x)"), f("f(x)"), slope_of_f("f'(x)"), y("y"), dy("y'"), ddy("y''");
    const Formula dp = ::df(p, x);
    Report<Formula> report;
    report.formula("Equation times μ", mu * (p * ddy + q * dy + r * y), " = 0");
    report.formula("Exact form (μPy')' + (fy)'", mu * p * ddy + (dmu * p + mu * dp + f) * dy + slope_of_f * y, " = 0");
    report.formula("From the terms in y', f(x) is", mu * (q - dp) - dmu * p);
    report.formula("From the terms in y, f'(x) is", mu * r);
    report.formula("Adjoint equation", p * ddmu + (dp + dp - q) * dmu + (::df(dp - q, x) + r) * mu, " = 0");
    report.print();
}

}  // namespace detail
}  // namespace symintegration

#include "restore_macros.h"
#endif

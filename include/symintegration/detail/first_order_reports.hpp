// The reports on y' = f(t,y), where y is a plain symbol.
#ifndef SYMINTEGRATION_FIRST_ORDER_REPORTS_HPP
#define SYMINTEGRATION_FIRST_ORDER_REPORTS_HPP
#include "hide_macros.h"

#include <fstream>

#include "../normal_forms.hpp"
#include "../ode.hpp"
#include "report.hpp"

namespace symintegration {
namespace detail {

// How many steps make up the distance. A count within rounding of a whole number is that number.
template <class = void> double steps_in(double distance, double step) {
    const double steps = distance / step, rounding = 1e-9;
    return std::abs(steps - std::round(steps)) <= rounding * std::abs(steps) ? std::round(steps) : steps;
}

// Reports are held in memory until they are complete.
inline bool fits_table(double rows) {
    const double most_rows = 4e6;
    if (!(rows <= most_rows)) fail(SymbolicError::TooLarge, "the step gives more than 4,000,000 rows");
    return rows <= most_rows;
}

template <class Formula = Symbolic>
Formula write_direction_field(const Formula &f, const Formula &t, const Formula &y, double t_min, double t_max,
                               double y_min, double y_max, double step, double length) {
    const Formula failure(Preset::invalid), unknown = UniqueSymbol()[t];
    if (!require(step > 0 && std::isfinite(step), "the step is not positive and finite") ||
        !require(std::isfinite(length), "the length is not finite") ||
        !require(t_min <= t_max && y_min <= y_max, "a range ends before it starts")) return failure;
    const double across = std::floor(detail::steps_in(t_max - t_min, step));
    const double up = std::floor(detail::steps_in(y_max - y_min, step));
    if (!fits_table((across + 1) * (up + 1))) return failure;
    // The library gets a grid of whole numbers, which are rounded again so that the axes are met exactly.
    const double left = detail::steps_in(t_min, step), bottom = detail::steps_in(y_min, step);
    const auto place = [&](double first, const Formula &index) {
        return detail::make(si_multiply, Formula(step), symintegration::call("floor", {index + 0.5}) + first);
    };
    const FieldGrid grid = {0, across, 0, up, static_cast<unsigned>(across + 1), static_cast<unsigned>(up + 1)};
    std::vector<double> field(4 * grid.columns * grid.rows);
    // Multiplied out, the signs at a pole would be lost.
    const Formula in_columns = detail::make(si_substitute, f, t, place(left, t));
    const Equation ode(::df(unknown, t), detail::make(si_substitute, in_columns, y, place(bottom, unknown)));
    if (!check(si_direction_field(detail::argument(ode), unknown.handle(), t.handle(), &grid, field.size(), field.data()))) {
        return failure;
    }
    std::ofstream file("direction_field.dat");
    file.imbue(std::locale::classic());
    for (std::size_t k = 0; k < field.size(); k += 4) {
        file << step * (left + std::round(field[k])) << '\t' << step * (bottom + std::round(field[k + 1])) << '\t'
             << length * field[k + 2] << '\t' << length * field[k + 3] << '\n';
    }
    file.close();
    return require(!file.fail(), "direction_field.dat cannot be written") ? Formula() : failure;
}

template <class Formula = Symbolic>
Formula report_euler(const Formula &f, const Formula &y, const Formula &t, double y0, double t0, double t1, double h) {
    const Formula failure(Preset::invalid);
    if (!require(h != 0 && std::isfinite(h), "the step is 0 or not finite")) return failure;
    const double steps = std::ceil(detail::steps_in(t1 - t0, h));
    if (!require((t1 - t0) / h >= 0, "the step does not lead from t0 to t1") || !fits_table(steps)) return failure;
    const auto time_of = [&](double k) { return k < steps ? t0 + k * h : t1; };
    Report<Formula> report;
    report.formula("f", f);
    report.note("Columns", "t, estimate, tangent");
    double estimate = y0;
    for (double k = 0; k <= steps; ++k) {
        const double time = time_of(k);
        double slope = failed<double>();
        const auto find_slope = [&] { slope = f[Equations{Equation(y, estimate), Equation(t, time)}]; };
        // No estimate rests on the last slope, so f may have no value there.
        k < steps ? find_slope() : void(symintegration::attempt(find_slope));
        if (k < steps && !require(std::isfinite(slope), "f has no finite value at a step")) return failure;
        const Formula tangent = std::isfinite(slope) ? slope * Formula("t") + (estimate - slope * time) : "none";
        report.row(time, estimate, tangent);
        if (k < steps) estimate += slope * (time_of(k + 1) - time);
    }
    if (!require(std::isfinite(estimate), "the estimate is not finite")) return failure;
    report.print();
    std::cout << "Estimate at t1: ";
    return estimate;
}

// The term n of the series that starts with `first`, if its three ratios are q/(1+s), q/(2+s) and q/(3+s).
template <class Formula = Symbolic>
void add_general_term(Report<Formula> &report, const Formula &first, const std::vector<Formula> &ratios) {
    const char *caption = "Guess at difference n";
    if (ratios.size() < 3 || !ratios[2]) return report.note(caption, "none");
    const Formula growth = symintegration::cancel(ratios[0] / ratios[1]), one = 1, n("n");
    if (!symintegration::symbols_of(growth).empty() || !(static_cast<double>(growth) > 1)) return report.note(caption, "none");
    const Formula start = one / (growth - one), q = ratios[0] * start;  // start is 1+s
    if (symintegration::cancel(ratios[2] * (start + one + one) - q)) return report.note(caption, "none");
    report.formula(caption, first * (q ^ (n - one)) * ::gamma(start) / ::gamma(n + start - one));
}

// Returns the last iterate.
template <class Formula = Symbolic> Formula report_picard(const Formula &f, double y0, const Formula &t, const Formula &y) {
    const unsigned last = 4;
    const bool is_taken = symintegration::has(f, "s") || t == Formula("s");
    const Formula s = is_taken ? Formula(UniqueSymbol()) : Formula("s"), start = detail::as_fraction<Formula>(y0);
    std::vector<Formula> iterates(1, start), differences, ratios;
    for (unsigned k = 0; k < last; ++k) {
        iterates.push_back(::expand(start + ::integrate(f.subst(y, iterates[k]).subst(t, s), s, 0, t)));
        differences.push_back(::expand(iterates[k + 1] - iterates[k]));
        if (k > 0 && differences[k - 1]) ratios.push_back(symintegration::cancel(differences[k] / differences[k - 1]));
    }
    Report<Formula> report;
    report.formula("f", f);
    for (unsigned k = 0; k <= last; ++k) report.formula("Iterate " + decimal(k), iterates[k]);
    for (unsigned k = 0; k < last; ++k) report.formula("Difference " + decimal(k + 1), differences[k]);
    for (unsigned k = 0; k < ratios.size(); ++k) report.formula("Ratio " + decimal(k + 1), ratios[k]);
    detail::add_general_term(report, differences[0], ratios);
    report.print();
    return iterates[last];
}

}  // namespace detail
}  // namespace symintegration

#include "restore_macros.h"
#endif

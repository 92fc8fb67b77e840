// The reports on differential equations of SymIntegration of 2026, and the helpers that its programs use with them.
// They print to cout. Bad input fails with InvalidArgument, and nothing is printed.
// Here and in detail/, Formula is always Symbolic. As a template parameter it puts off the costly choice among the
// operators of Symbolic until a program calls a report.
#ifndef SYMINTEGRATION_REPORTS_HPP
#define SYMINTEGRATION_REPORTS_HPP
#include "detail/hide_macros.h"

#include "auxiliary.hpp"
#include "detail/first_order_reports.hpp"
#include "detail/higher_order_reports.hpp"
#include "detail/polynomial.hpp"
#include "detail/second_order_reports.hpp"

namespace symintegration {
namespace detail {

// A parameter that every argument needs a conversion to, so that a program's own function of the same name wins.
template <class T> class Yielding {
public:
    template <class U, when<std::is_convertible<const U &, T>::value> = 0>
    Yielding(const U &given) : value_(converted(given)) {}
    template <class U = T> Yielding(std::initializer_list<typename U::value_type> items) : value_(items) {}
    operator const T &() const { return value_; }

private:
    static T converted(T value) { return value; }
    T value_;
};

typedef const Yielding<int> &AnyInt;
typedef const Yielding<double> &AnyReal;
typedef const Yielding<Symbolic> &AnyFormula;
typedef const Yielding<Complexes> &AnyList;

}  // namespace detail

// These may have no argument of ours, so they must be visible everywhere.
namespace found_everywhere {

typedef std::vector<std::complex<double>> cvec;

template <class = void> double divisiond(detail::AnyReal a, detail::AnyReal b) { return a / b; }

// Reads (re,im), (re) or bare numbers, up to the first text that is none. A missing file is reported on cerr.
template <class = void> cvec loadComplexVectorFromFile(const detail::Yielding<std::string> &path) {
    const std::string &name = path;
    std::ifstream file(name);
    file.imbue(std::locale::classic());
    if (!file) std::cerr << "cannot open " << name << '\n';
    cvec values;
    for (std::complex<double> value; file >> value;) values.push_back(value);
    return values;
}

template <class = void> void printComplexVector(detail::AnyList values) { std::cout << detail::lines_of(values); }

// Prints the first n of 0, 1, 1, 2, .. and returns the last.
template <class = void> int fibonacciseries(detail::AnyInt n) {
    if (!detail::require(n >= 1 && n <= 47, "n must be from 1 to 47, as later terms do not fit an int")) return 0;
    int last = 0, before = 1;
    std::cout << last << ", ";
    for (int k = 1; k < n; ++k) {
        std::swap(last, before += last);
        std::cout << last << ", ";
    }
    std::cout << "\nLast term: ";
    return last;
}

// L q'' + R q' + q/C = 0 from t = 0.
template <class Formula = Symbolic>
void secondorderlineardiffeq_RLCserieselectriccircuit(detail::AnyReal resistance, detail::AnyReal inductance,
                                                      detail::AnyReal capacitance, detail::AnyReal q0, detail::AnyReal dq0) {
    const double farads = capacitance;
    if (!detail::require(farads != 0, "the capacitance is 0")) return;
    detail::SecondOrderReport<Formula>(inductance, resistance, 1 / farads, "t").circuit(q0, dq0);
}

// The coefficients start with that of the highest derivative; the initial values are y(0), y'(0), ..
template <class Formula = Symbolic>
void higherorderlineardiffeq_homogeneousequationsivpsolution(detail::AnyList coefficients, detail::AnyList initial) {
    detail::HigherOrderReport<Formula>(detail::real_values(coefficients), "t").initial_values(detail::real_values(initial));
}

// The guesses at the roots and the number of iterations are not needed.
template <class = void>
void higherorderlineardiffeq_homogeneousequationsivpsolution(detail::AnyList coefficients, detail::AnyList initial,
                                                             detail::AnyList, detail::AnyInt) {
    found_everywhere::higherorderlineardiffeq_homogeneousequationsivpsolution(coefficients, initial);
}

}  // namespace found_everywhere

// In these y is a plain symbol. A parameter without a name is y, where that is not needed.
namespace by_argument {

// Programs have slips such as y*y**j, which the original reads as y*y*j.
template <class = void> Symbolic operator*(const Symbolic &f) { return f; }

// Writes t, y, dt, dy to direction_field.dat for each point of the grid, with (dt,dy) along (1,f). Returns 0.
template <class Formula = Symbolic>
Symbolic directionfield(detail::AnyFormula f, detail::AnyFormula t, detail::AnyFormula y, detail::AnyReal t_min,
                        detail::AnyReal t_max, detail::AnyReal y_min, detail::AnyReal y_max, detail::AnyReal step,
                        detail::AnyReal length) {
    return detail::write_direction_field<Formula>(f, t, y, t_min, t_max, y_min, y_max, step, length);
}

// Euler's estimate of y(t1) for y' = f. Where h does not divide t1 - t0, the last step is shorter.
template <class Formula = Symbolic>
Symbolic eulermethod(detail::AnyFormula f, detail::AnyFormula y, detail::AnyFormula t, detail::AnyReal y0, detail::AnyReal t0,
                     detail::AnyReal t1, detail::AnyReal h) {
    return detail::report_euler<Formula>(f, y, t, y0, t0, t1, h);
}

// Picard's iterates 0 to 4 for y' = f, y(0) = y0. Returns the last.
template <class Formula = Symbolic>
Symbolic picarditeration_mathematicalinduction(detail::AnyFormula f, detail::AnyReal y0, detail::AnyFormula t,
                                               detail::AnyFormula y) {
    return detail::report_picard<Formula>(f, y0, t, y);
}

// Of p y'' + q y' + r y = 0.
template <class Formula = Symbolic>
void adjointequation(detail::AnyFormula p, detail::AnyFormula q, detail::AnyFormula r, detail::AnyFormula x) {
    detail::report_adjoint<Formula>(p, q, r, x);
}

// The second order: a y'' + b y' + c y = g, with g = 0 where it is not given.

template <class Formula = Symbolic>
void secondorderlineardiffeq_dsolve(detail::AnyReal a, detail::AnyReal b, detail::AnyReal c, detail::AnyFormula,
                                    detail::AnyFormula t) {
    detail::SecondOrderReport<Formula>(a, b, c, t).general_solution();
}

template <class Formula = Symbolic>
void secondorderlineardiffeq_ivpsolution(detail::AnyReal a, detail::AnyReal b, detail::AnyReal c, detail::AnyFormula,
                                         detail::AnyFormula t, detail::AnyReal t0, detail::AnyReal y0, detail::AnyReal dy0) {
    detail::SecondOrderReport<Formula>(a, b, c, t).initial_values(t0, y0, dy0);
}

template <class Formula = Symbolic>
void secondorderlineardiffeq_springmasssystem(detail::AnyReal m, detail::AnyReal damping, detail::AnyReal k, detail::AnyFormula,
                                              detail::AnyFormula t, detail::AnyReal u0, detail::AnyReal du0) {
    detail::SecondOrderReport<Formula>(m, damping, k, t).spring(u0, du0);
}

// g is one formula or a column of summands.
template <class Formula = Symbolic>
void secondorderlineardiffeq_nonhomogeneousequationssolution(detail::AnyReal a, detail::AnyReal b, detail::AnyReal c,
                                                             detail::AnyFormula g, detail::AnyFormula, detail::AnyFormula t) {
    detail::SecondOrderReport<Formula>(a, b, c, t).forced(g);
}

// The variable of g is taken for t.
template <class T, class Formula = Symbolic>
void secondorderlineardiffeq_nonhomogeneousequationssolution(detail::AnyReal a, detail::AnyReal b, detail::AnyReal c,
                                                             const Polynomial<T> &g) {
    const Formula t("t");
    Formula sum;
    for (unsigned k = 0; k <= g.degree(); ++k) sum += Formula(g.coefficient(k)) * (t ^ k);
    detail::SecondOrderReport<Formula>(a, b, c, t).forced(sum);
}

template <class Formula = Symbolic>
void secondorderlineardiffeq_nonhomogeneousequationsivpsolution(detail::AnyReal a, detail::AnyReal b, detail::AnyReal c,
                                                                detail::AnyFormula g, detail::AnyReal y0, detail::AnyReal dy0,
                                                                detail::AnyFormula, detail::AnyFormula t) {
    detail::SecondOrderReport<Formula>(a, b, c, t).forced_from(g, y0, dy0);
}

template <class Formula = Symbolic>
void secondorderlineardiffeq_nonhomogeneousequationsivpforcedvibrationssolution(
    detail::AnyReal m, detail::AnyReal damping, detail::AnyReal k, detail::AnyFormula g, detail::AnyReal y0, detail::AnyReal dy0,
    detail::AnyFormula, detail::AnyFormula t) {
    detail::SecondOrderReport<Formula>(m, damping, k, t).forced_vibrations(g, y0, dy0);
}

template <class Formula = Symbolic>
void secondorderlineardiffeq_nonhomogeneousequationssolution_variationofparameters(
    detail::AnyReal a, detail::AnyReal b, detail::AnyReal c, detail::AnyFormula g, detail::AnyFormula, detail::AnyFormula t) {
    detail::HigherOrderReport<Formula>({a, b, c}, t).variation_of_parameters(g, true);
}

template <class Formula = Symbolic>
void wronskian(detail::AnyReal a, detail::AnyReal b, detail::AnyReal c, detail::AnyFormula, detail::AnyFormula t,
               detail::AnyReal t0) {
    detail::SecondOrderReport<Formula>(a, b, c, t).wronskian_at(t0);
}

template <class Formula = Symbolic>
void wronskian_fundamentalsetofsolutions(detail::AnyReal a, detail::AnyReal b, detail::AnyReal c, detail::AnyFormula,
                                         detail::AnyFormula t) {
    detail::SecondOrderReport<Formula>(a, b, c, t).fundamental_set();
}

// Any order. The coefficients start with that of the highest derivative.

// g is one formula or a column of summands.
template <class Formula = Symbolic>
void higherorderlineardiffeq_nonhomogeneousequationsgeneralsolution(detail::AnyList coefficients, detail::AnyFormula g,
                                                                    detail::AnyFormula t) {
    detail::HigherOrderReport<Formula>(detail::real_values(coefficients), t).forced(g);
}

template <class Formula = Symbolic>
void higherorderlineardiffeq_nonhomogeneousequations_variationofparameters(detail::AnyList coefficients, detail::AnyFormula g,
                                                                           detail::AnyFormula t) {
    detail::HigherOrderReport<Formula>(detail::real_values(coefficients), t).variation_of_parameters(g, false);
}

// m1 u1'' = -k1 u1 + k2 (u2 - u1) and m2 u2'' = -k2 (u2 - u1). The initial values are u1, u1', u2, u2' at 0.
template <class Formula = Symbolic>
void higherorderlineardiffeq_twospringtwomasssystem(detail::AnyReal k1, detail::AnyReal k2, detail::AnyReal m1, detail::AnyReal m2,
                                                    detail::AnyFormula t, detail::AnyList initial) {
    detail::HigherOrderReport<Formula>::two_masses(k1, k2, m1, m2, t, detail::real_values(initial));
}

// The coefficients of an expression in y[t] and its derivatives, divided by the first.
template <class Formula = Symbolic>
found_everywhere::cvec higherorderlineardiffeq_vectorize(detail::AnyFormula left, detail::AnyFormula y, detail::AnyFormula t,
                                                detail::AnyInt order) {
    return detail::report_coefficients<Formula>(left, y, t, order);
}

}  // namespace by_argument

// Where lookup by a Polynomial argument searches.
namespace detail {
using by_argument::secondorderlineardiffeq_nonhomogeneousequationssolution;
}  // namespace detail
}  // namespace symintegration

using namespace symintegration::found_everywhere;

#include "detail/restore_macros.h"
#endif

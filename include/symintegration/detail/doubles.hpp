// Between doubles and exact numbers: the reports take and print the first, and calculate with the second.
#ifndef SYMINTEGRATION_DOUBLES_HPP
#define SYMINTEGRATION_DOUBLES_HPP
#include "hide_macros.h"

#include <cmath>
#include <complex>

#include "../functions.hpp"
#include "../inspect.hpp"
#include "../values.hpp"

namespace symintegration {
namespace detail {

// The first convergent of the continued fraction that is within rounding of the value, so 1/3 for 1.0/3.
template <class Formula = Symbolic> Formula as_fraction(double value) {
    const double few_roundings = 1e-15, largest_whole = 9e15;
    if (!std::isfinite(value)) return no_value(SymbolicError::InvalidArgument, "a number is not finite");
    double p = 1, q = 0, p_before = 0, q_before = 1;
    for (double rest = value;; rest = 1 / (rest - std::round(rest))) {
        std::swap(p, p_before += std::round(rest) * p);
        std::swap(q, q_before += std::round(rest) * q);
        if (!(std::abs(p) < largest_whole && std::abs(q) < largest_whole)) break;
        if (std::abs(p / q - value) <= few_roundings * std::abs(value)) {
            return Formula(static_cast<long long>(p)) / Formula(static_cast<long long>(q));
        }
    }
    const int bits = std::numeric_limits<double>::digits;
    int exponent;
    const double mantissa = std::ldexp(std::frexp(value, &exponent), bits);
    return Formula(static_cast<long long>(mantissa)) * (Formula(2) ^ Formula(exponent - bits));
}

template <class Formula = Symbolic> std::complex<double> value_of(const Formula &constant) {
    return symintegration::evaluate(constant, Equations());
}

// The operands if f is of that kind, and otherwise f alone.
template <class Formula = Symbolic> std::vector<Formula> parts_of(const Formula &f, Kind whole) {
    return symintegration::kind(f) == whole ? symintegration::operands(f) : std::vector<Formula>(1, f);
}

// Applies `change` to the constant terms and factors: in exponents, entries and functions of one argument too.
template <class Formula, class Change> Formula map_constants(const Formula &f, const Change &change) {
    const auto is_constant = [](const Formula &part) { return symintegration::symbols_of(part).empty(); };
    const auto mapped = [&](const Formula &part) -> Formula { return detail::map_constants(part, change); };
    const Kind shape = symintegration::kind(f);
    std::vector<Formula> parts = symintegration::operands(f);
    if (shape == Kind::matrix) {
        for (Formula &entry : parts) entry = mapped(entry);
        return detail::make(si_matrix, parts, f.columns());
    }
    if (is_constant(f)) return change(f);
    if (shape == Kind::power) return is_constant(parts[0]) ? parts[0] ^ mapped(parts[1]) : mapped(parts[0]) ^ parts[1];
    if (shape == Kind::call && parts.size() == 1) return symintegration::call(symintegration::name_of(f), {mapped(parts[0])});
    if (shape != Kind::sum && shape != Kind::product) return f;
    const auto joined = [&](const Formula &a, const Formula &b) { return shape == Kind::sum ? a + b : a * b; };
    Formula constant = shape == Kind::sum ? 0 : 1, rest = constant;
    for (const Formula &part : parts) {
        is_constant(part) ? constant = joined(constant, part) : rest = joined(rest, mapped(part));
    }
    return joined(change(constant), rest);
}

// A constant that no double can hold stays exact.
template <class Formula = Symbolic> Formula in_doubles(const Formula &f) {
    return detail::map_constants(f, [](const Formula &constant) -> Formula {
        si_complex z = {0, 0};
        const si_result result = si_evaluate(constant.handle(), detail::argument(Equations()), &z);
        if (result != SI_OK || !std::isnormal(std::hypot(z.re, z.im))) return constant;
        if (z.im == 0) return z.re == 1 || z.re == -1 ? Formula(static_cast<int>(z.re)) : Formula(z.re);
        return Formula(z.re) + Formula(z.im) * Formula(Preset::i);
    });
}

}  // namespace detail
}  // namespace symintegration

#include "restore_macros.h"
#endif

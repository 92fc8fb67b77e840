// Formulas from text and back.
#ifndef SYMINTEGRATION_TEXT_HPP
#define SYMINTEGRATION_TEXT_HPP
#include "detail/hide_macros.h"

#include <istream>

#include "symbolic.hpp"

namespace symintegration {

// Reads a formula and keeps its shape. e, pi, i and Inf are the constants.
inline Symbolic parse(const std::string &text) { return detail::make(si_parse, text); }

// Reads what a person has typed. Unlike `parse` it takes dy/dx for a derivative, and BesselJ[0,x] for Mathematica's
// function. The unknowns are functions such as y[x], for which y, y' and y(0) then stand; without any, they are the
// names that the text differentiates.
inline Symbolic parse_input(const std::string &text, const std::vector<Symbolic> &unknowns = {}) {
    return detail::make(si_parse_input, text, unknowns);
}

// Reads "left = right". A formula alone stands for the equation that it is 0.
inline Equation parse_equation(const std::string &text) {
    const Symbolic f = parse(text);
    return si_kind(f.handle()) == SI_KIND_EQUATION ? detail::equation_of(f) : Equation(f, 0);
}

inline Status try_parse(const std::string &text, Symbolic &out) {
    return attempt([&] { detail::assign_valid(out, parse(text)); });
}

// The plain notation, x^2/2 - sqrt(x), which `parse` reads back exactly.
inline std::string to_string(const Symbolic &f) { return detail::make_string(si_to_string, f, SI_NOTATION_PLAIN); }

// For math mode, with the package amsmath.
inline std::string to_latex(const Symbolic &f) { return detail::make_string(si_to_string, f, SI_NOTATION_LATEX); }

namespace by_argument {

// Reads one word as a formula.
template <class = void> std::istream &operator>>(std::istream &in, Symbolic &f) {
    std::string word;
    if (in >> word && !try_parse(word, f)) in.setstate(std::ios::failbit);
    return in;
}

}  // namespace by_argument
}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

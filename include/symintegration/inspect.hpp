// Reading the tree of an expression.
#ifndef SYMINTEGRATION_INSPECT_HPP
#define SYMINTEGRATION_INSPECT_HPP

#include "symbolic.hpp"

namespace symintegration {

enum class Kind {
    invalid = SI_KIND_NONE,
    integer = SI_KIND_INTEGER,
    rational = SI_KIND_RATIONAL,
    inexact = SI_KIND_DOUBLE,
    constant = SI_KIND_CONSTANT,
    symbol = SI_KIND_SYMBOL,
    sum = SI_KIND_SUM,
    product = SI_KIND_PRODUCT,
    power = SI_KIND_POWER,
    call = SI_KIND_CALL,
    list = SI_KIND_LIST,
    equation = SI_KIND_EQUATION,
    matrix = SI_KIND_MATRIX
};

inline Kind kind(const Symbolic &f) { return static_cast<Kind>(si_kind(f.handle())); }

// The terms, the factors, base and exponent, the arguments, or the entries row by row.
inline std::vector<Symbolic> operands(const Symbolic &f) { return detail::operands_of(f.handle()); }

// The name of a symbol, of a constant or of the function that is called.
inline std::string name_of(const Symbolic &f) { return detail::make_string(si_name, f); }

// Whether `part` occurs in f as a whole subexpression.
inline bool has(const Symbolic &f, const Symbolic &part) { return detail::get<bool>(si_has, f, part); }

}  // namespace symintegration

#endif

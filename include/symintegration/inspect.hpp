// Reading the tree of an expression.
#ifndef SYMINTEGRATION_INSPECT_HPP
#define SYMINTEGRATION_INSPECT_HPP
#include "detail/hide_macros.h"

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

// The free symbols that have no arguments, sorted.
inline std::vector<Symbolic> symbols_of(const Symbolic &f) { return operands(detail::make(si_symbols, f)); }

// For the keys of containers: -1, 0 or 1 in a fixed total order, and a hash that agrees with it.
inline int compare_structure(const Symbolic &a, const Symbolic &b) { return detail::get<std::int32_t>(si_order, a, b); }
inline std::size_t hash_of(const Symbolic &f) { return static_cast<std::size_t>(si_hash(f.handle())); }

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

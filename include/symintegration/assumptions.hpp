// Symbols with assumptions, and the signs that follow from them.
#ifndef SYMINTEGRATION_ASSUMPTIONS_HPP
#define SYMINTEGRATION_ASSUMPTIONS_HPP
#include "detail/hide_macros.h"

#include "symbolic.hpp"

namespace symintegration {

inline Symbolic positive(const std::string &name) { return detail::make(si_symbol_in, name, SI_DOMAIN_POSITIVE); }
inline Symbolic real(const std::string &name) { return detail::make(si_symbol_in, name, SI_DOMAIN_REAL); }
inline Symbolic integer(const std::string &name) { return detail::make(si_symbol_in, name, SI_DOMAIN_INTEGER); }

enum class Domain {
    plain = SI_DOMAIN_PLAIN,  // results hold for real values of either sign
    real = SI_DOMAIN_REAL,
    positive = SI_DOMAIN_POSITIVE,
    integer = SI_DOMAIN_INTEGER
};

// What is assumed of a symbol.
inline Domain domain_of(const Symbolic &x) { return static_cast<Domain>(detail::get<si_domain_t>(si_domain_of, x)); }

// False for a symbol that is marked with ~.
inline bool is_commuting(const Symbolic &x) { return detail::get<bool>(si_is_commuting, x); }

enum class Sign {
    unknown = SI_SIGN_UNKNOWN,
    negative = SI_SIGN_NEGATIVE,
    zero = SI_SIGN_ZERO,
    positive = SI_SIGN_POSITIVE
};

// The sign that f has for all values of its symbols that their assumptions allow.
inline Sign sign_of(const Symbolic &f) { return static_cast<Sign>(detail::get<si_sign_t>(si_sign_of, f)); }

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

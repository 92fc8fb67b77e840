// Polynomials in one named variable. For more variables, let T be a Polynomial too, or use Multinomial.
#ifndef SYMINTEGRATION_CLASSIC_POLYNOMIAL_H
#define SYMINTEGRATION_CLASSIC_POLYNOMIAL_H
#include "../detail/hide_macros.h"

#include "../detail/polynomial.hpp"

#ifndef SYMINTEGRATION_FEWER_NAMES
using symintegration::found_everywhere::Polynomial;
#endif

template <class T> Polynomial<T> Diff(const Polynomial<T> &p, const std::string &variable) { return p.Diff(variable); }
template <class T> Polynomial<T> Int(const Polynomial<T> &p, const std::string &variable) { return p.Int(variable); }

#include "../detail/restore_macros.h"
#endif

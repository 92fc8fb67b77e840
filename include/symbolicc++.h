// The C++ API of libsymintegration, as programs written for SymbolicC++ include it. Link with -lsymintegration.
// For the API without `using namespace std`, include symintegration/all.hpp.
#ifndef SYMINTEGRATION_SYMBOLICCXX_H
#define SYMINTEGRATION_SYMBOLICCXX_H
#include "symintegration/detail/hide_macros.h"

// Such programs rely on these being included for them.
#include <algorithm>
#include <cassert>
#include <cmath>
#include <complex>
#include <cstdlib>
#include <iomanip>
#include <iostream>
#include <iterator>
#include <limits>
#include <list>
#include <sstream>
#include <string>
#include <typeinfo>
#include <utility>
#include <vector>

#include "symintegration/all.hpp"
#include "symintegration/auxiliary.hpp"

using namespace std;

// With that directive, no ceil of <cmath> fits a Symbolic best, so this one takes no call away from them.
namespace symintegration {
namespace by_argument {
template <class = void> Symbolic ceil(const Symbolic &u) { return symintegration::ceil(u); }
}  // namespace by_argument
}  // namespace symintegration

#include "symintegration/detail/restore_macros.h"
#endif

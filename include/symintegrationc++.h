// The C++ API of libsymintegration, as programs written for SymIntegration include it. Link with -lsymintegration.
#ifndef SYMINTEGRATIONCXX_H
#define SYMINTEGRATIONCXX_H
#include "symintegration/detail/hide_macros.h"

// Such programs rely on these being included for them.
#include <chrono>
#include <fstream>
#include <numeric>

#include "symbolicc++.h"
#ifndef SYMINTEGRATION_FEWER_NAMES
#include "symintegration/reports.hpp"
#endif

#include "symintegration/detail/restore_macros.h"
#endif

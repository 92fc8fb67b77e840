// The neutral elements of a type. Specialise them for a type that cannot be made from 0 and 1.
#ifndef SYMINTEGRATION_CLASSIC_IDENTITY_H
#define SYMINTEGRATION_CLASSIC_IDENTITY_H
#include "../detail/hide_macros.h"

// Classic programs rely on each auxiliary header for these.
#include <cassert>
#include <cmath>
#include <complex>
#include <cstdlib>
#include <iostream>
#include <string>

using namespace std;

template <class T> T zero(T) { return T(0); }
template <class T> T one(T) { return T(1); }

#include "../detail/restore_macros.h"
#endif

// The whole C++ API. The classic names are global; everything new is in namespace symintegration.
// The folder and the namespace `detail` are no part of it.
// No header may include <functional> or <map>: classic programs use those names for their own things.
#ifndef SYMINTEGRATION_ALL_HPP
#define SYMINTEGRATION_ALL_HPP
#include "detail/hide_macros.h"

#include "assumptions.hpp"
#include "asymptotics.hpp"
#include "budget.hpp"
#include "calculus.hpp"
#include "compile.hpp"
#include "context.hpp"
#include "definite.hpp"
#include "dsolve.hpp"
#include "eigenproblem.hpp"
#include "error.hpp"
#include "explain.hpp"
#include "functions.hpp"
#include "identities.hpp"
#include "inspect.hpp"
#include "later_additions.hpp"
#include "lists.hpp"
#include "matrices.hpp"
#include "normal_forms.hpp"
#include "ode.hpp"
#include "operators.hpp"
#include "piecewise.hpp"
#include "print.hpp"
#include "rewriting.hpp"
#include "solve.hpp"
#include "special_functions.hpp"
#include "symbolic.hpp"
#include "text.hpp"
#include "transforms.hpp"
#include "values.hpp"
#include "vector_calculus.hpp"
#include "vector_fields.hpp"

#ifdef EIGEN_WORLD_VERSION
#include "eigen.hpp"
#endif

#include "detail/restore_macros.h"
#endif

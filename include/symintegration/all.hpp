// The whole C++ API. The classic names are global; everything new is in namespace symintegration.
// No header may include <functional> or <map>: classic programs use those names for their own things.
#ifndef SYMINTEGRATION_ALL_HPP
#define SYMINTEGRATION_ALL_HPP

#include "asymptotics.hpp"
#include "budget.hpp"
#include "calculus.hpp"
#include "definite.hpp"
#include "context.hpp"
#include "compile.hpp"
#include "eigenproblem.hpp"
#include "error.hpp"
#include "explain.hpp"
#include "functions.hpp"
#include "identities.hpp"
#include "inspect.hpp"
#include "later_additions.hpp"
#include "lists.hpp"
#include "normal_forms.hpp"
#include "matrices.hpp"
#include "ode.hpp"
#include "operators.hpp"
#include "print.hpp"
#include "rewriting.hpp"
#include "solve.hpp"
#include "symbolic.hpp"
#include "text.hpp"
#include "vector_calculus.hpp"

#endif

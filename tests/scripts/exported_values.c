// Runs the exported functions in the file FORMULAS through the file CHECKS. With SHADER it is C++.
#include <math.h>
#include <stdio.h>

#ifdef SHADER
#include "shader_library.hpp"
namespace shader {
#include FORMULAS
}
using namespace shader;
typedef float real;
static const double tolerance = 1e-4;
#else
#include FORMULAS
typedef double real;
static const double tolerance = 1e-10;
#endif

static const char *language;
static int failures = 0;

// The error is relative, so 0 has to be exact.
static void compare(const char *call, double found, double wanted) {
    if (isnan(wanted) ? isnan(found) : fabs(found - wanted) <= tolerance * fabs(wanted)) return;
    printf("%s: %s gives %.17g, not %.17g\n", language, call, found, wanted);
    ++failures;
}

#define ONE(wanted, name, ...) compare(#name "(" #__VA_ARGS__ ")", (double)name(__VA_ARGS__), wanted);
#ifdef IN_wgsl
#define OUTPUT(k, count, wanted, name, ...) compare(#name "[" #k "]", (double)name(__VA_ARGS__)[k], wanted);
#else
#define OUTPUT(k, count, wanted, name, ...)                   \
    {                                                         \
        real result[count];                                   \
        name(__VA_ARGS__, result);                            \
        compare(#name "[" #k "]", (double)result[k], wanted); \
    }
#endif

int main(int count, char **arguments) {
    language = arguments[count - 1];
#include CHECKS
    return failures != 0;
}

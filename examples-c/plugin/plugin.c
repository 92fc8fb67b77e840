// A plug-in that brings the library with it: cc -shared -fPIC plugin.c -lsymintegration -o plugin.so
#include <stddef.h>

#include "symintegration.h"

// Writes the antiderivative of `formula` at `point`. Returns NULL, or a message that lasts until the next call.
const char *antiderivative_at(const char *formula, double point, double *value) {
    si_expr *x = NULL, *f = NULL, *integral = NULL;
    si_compiled *compiled = NULL;
    const int failed = si_symbol("x", &x) || si_parse(formula, &f) || si_integrate(f, x, &integral) ||
                       si_compile(integral, x, NULL, &compiled) || si_compiled_call(compiled, &point, value);
    si_compiled_free(compiled);
    si_expr_free(integral);
    si_expr_free(f);
    si_expr_free(x);
    return failed ? si_last_error() : NULL;
}

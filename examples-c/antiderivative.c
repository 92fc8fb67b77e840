// Parse, integrate, print and evaluate, and see what an error looks like.
#include <stdio.h>

#include "symintegration.h"

static void show(const char *text, const si_expr *x, const si_expr *point) {
    si_expr *f = NULL, *integral = NULL, *value = NULL;
    char *answer = NULL;
    double number;
    // SI_OK is 0, so the chain stops at the first failure.
    if (si_parse(text, &f) || si_integrate(f, x, &integral) || si_to_string(integral, SI_NOTATION_PLAIN, &answer) ||
        si_substitute(integral, x, point, &value) || si_to_double(value, &number)) {
        printf("%s: %s\n", text, si_last_error());
    } else {
        printf("%s integrates to %s, which is %.6f at 1\n", text, answer, number);
    }
    si_string_free(answer);
    si_expr_free(value);
    si_expr_free(integral);
    si_expr_free(f);
}

int main(void) {
    si_expr *x = NULL, *one = NULL;
    if (si_symbol("x", &x) == SI_OK && si_integer(1, &one) == SI_OK) {
        show("1/(1 + x^2)", x, one);
        show("2*x*exp(x^2)", x, one);
        show("sin(x", x, one);
    }
    si_expr_free(one);
    si_expr_free(x);
    return 0;
}

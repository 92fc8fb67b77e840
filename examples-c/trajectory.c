// From an acceleration to a distance under a deadline, then to a compiled function, a batch and a shader.
#include <stdio.h>

#include "symintegration.h"

int main(void) {
    si_expr *t = NULL, *acceleration = NULL, *speed = NULL, *distance = NULL;
    si_compiled *compiled = NULL;
    char *shader = NULL;
    const double times[3] = {0, 1, 2}, *columns[1] = {times};
    double distances[3];

    si_budget budget = {0};
    budget.size = sizeof budget;
    budget.microseconds = 30000000;

    const int failed = si_set_budget(&budget, NULL) || si_symbol("t", &t) || si_parse("6*t - cos(t)", &acceleration) ||
                       si_integrate(acceleration, t, &speed) || si_integrate(speed, t, &distance) ||
                       si_compile(distance, t, NULL, &compiled) || si_compiled_batch(compiled, columns, 3, distances) ||
                       si_export(distance, t, "travelled", SI_LANGUAGE_GLSL, &shader);
    if (failed) {
        puts(si_last_error());
    } else {
        const si_function at = si_compiled_function(compiled);
        printf("at 2: %.6f\nat 0, 1, 2: %.6f %.6f %.6f\n%s", at(compiled, &times[2]), distances[0], distances[1],
               distances[2], shader);
    }
    si_string_free(shader);
    si_compiled_free(compiled);
    si_expr_free(distance);
    si_expr_free(speed);
    si_expr_free(acceleration);
    si_expr_free(t);
    return failed;
}

// Definite integrals, limits and series through the C API.
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "symintegration.h"

#define CHECK(holds) \
    if (!(holds)) return printf("line %d: %s\n", __LINE__, si_last_error()), 1

int main(void) {
    enum { X, ZERO, ONE, INF, SINC, POLE, COUNT };
    const char *texts[COUNT] = {"x", "0", "1", "Inf", "sin(x)/x", "1/(2*x-1)"};
    si_expr *in[COUNT], *out[5];
    si_quadrature estimate;
    si_bounded_quadrature bounded;
    si_complex z;
    si_sign_t sign;
    double value;
    for (int k = 0; k < COUNT; ++k) CHECK(si_parse(texts[k], &in[k]) == SI_OK);

    CHECK(si_integrate_definite(in[SINC], in[X], in[ZERO], in[INF], &out[0]) == SI_OK);
    CHECK(si_nintegrate(in[SINC], in[X], in[ZERO], in[INF], &estimate) == SI_OK);
    CHECK(si_to_complex(out[0], &z) == SI_OK && fabs(z.re - 2 * atan(1)) < 1e-15 && z.im == 0);
    CHECK(fabs(estimate.value.re - z.re) <= estimate.error && estimate.error < 1e-8);
    CHECK(si_nintegrate_bounded(in[SINC], in[X], in[ZERO], in[INF], &bounded) == SI_OK && !bounded.is_bound);
    CHECK(si_nintegrate_bounded(in[X], in[X], in[ZERO], in[ONE], &bounded) == SI_OK && bounded.is_bound);
    CHECK(fabs(bounded.value.re - 0.5) <= bounded.error && bounded.error < 1e-12);
    CHECK(si_integrate_definite(in[POLE], in[X], in[ZERO], in[ONE], &out[1]) == SI_DIVERGENT);
    CHECK(strstr(si_last_error(), "diverges at x = 1/2"));
    CHECK(si_principal_value(in[POLE], in[X], in[ZERO], in[ONE], &out[1]) == SI_OK);
    CHECK(si_sign_of(out[1], &sign) == SI_OK && sign == SI_SIGN_ZERO);

    CHECK(si_limit(in[SINC], in[X], in[ZERO], 7, &out[2]) == SI_INVALID_ARGUMENT);
    CHECK(si_limit(in[SINC], in[X], in[ZERO], SI_SIDE_BOTH, &out[2]) == SI_OK);
    CHECK(si_to_double(out[2], &value) == SI_OK && value == 1);
    CHECK(si_series(in[SINC], in[X], in[ZERO], 5, &out[3]) == SI_OK && si_operand_count(out[3]) == 3);
    CHECK(si_integrate_series(in[SINC], in[X], in[ZERO], 5, &out[4]) == SI_OK && si_operand_count(out[4]) == 2);
    CHECK(si_series(in[SINC], NULL, in[ZERO], 5, &out[3]) == SI_NULL_ARGUMENT);

    for (int k = 0; k < COUNT; ++k) si_expr_free(in[k]);
    for (int k = 0; k < 5; ++k) si_expr_free(out[k]);
    return 0;
}

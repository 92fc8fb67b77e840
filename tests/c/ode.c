// Differential equations through the C API.
#include <math.h>
#include <stdio.h>

#include "symintegration.h"

#define CHECK(holds) \
    if (!(holds)) return printf("line %d: %s\n", __LINE__, si_last_error()), 1

int main(void) {
    enum { X, Y, LAMBDA, SINE, SPRING, ENDS, ROD, ROBIN, SLOPE, COUNT };
    const char *texts[COUNT] = {"x", "y[x]", "l", "sin(x)", "df(y[x],x,x)+y[x]", "[y[0],y[pi]]", "df(y[x],x,x)+l*y[x]",
                                "[y[0],y[1]+partial(y[1],0)]", "df(y[x],x)-x"};
    si_expr *in[COUNT], *equations;
    si_ode_solution solution;
    si_verdict_t verdict;
    double values[8];
    for (int k = 0; k < COUNT; ++k) CHECK(si_parse(texts[k], &in[k]) == SI_OK);

    CHECK(si_solve_ode(in[SPRING], in[Y], in[X], NULL, &equations) == SI_OK && si_operand_count(equations) == 1);
    CHECK(si_solve_ode(in[SPRING], in[X], in[X], NULL, &equations) == SI_INVALID_ARGUMENT);
    CHECK(si_solve_ode_with(in[SPRING], in[Y], in[X], in[ENDS], NULL, &solution) == SI_OK);
    CHECK(solution.multiplicity == SI_MULTIPLICITY_FAMILY && si_operand_count(solution.constants) == 1);
    CHECK(si_check_ode(in[SPRING], in[Y], in[X], in[SINE], in[ENDS], &verdict) == SI_OK && verdict == SI_VERDICT_AGREES);

    const si_eigenproblem rod = {in[ROD], in[Y], in[X], in[LAMBDA], in[ROBIN]};
    CHECK(si_eigenproblem_eigenvalues(&rod, 3, values) == SI_OK && fabs(values[2] - 63.65910655043869) < 1e-9);
    CHECK(si_eigenproblem_eigenvalues(&rod, 1, NULL) == SI_NULL_ARGUMENT);

    const si_grid grid = {0, 1, 0, 0, 2, 1};
    CHECK(si_direction_field(in[SLOPE], in[Y], in[X], &grid, 8, values) == SI_OK);
    CHECK(values[2] == 1 && values[3] == 0 && fabs(values[6] - values[7]) < 1e-15);
    CHECK(si_direction_field(in[SLOPE], in[Y], in[X], &grid, 7, values) == SI_INVALID_ARGUMENT);

    for (int k = 0; k < COUNT; ++k) si_expr_free(in[k]);
    si_expr_free(equations);
    si_expr_free(solution.equations);
    si_expr_free(solution.constants);
    si_expr_free(solution.singular);
    return 0;
}

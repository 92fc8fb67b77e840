// The C ABI as released. Each line stops compiling if what it names changes; tests/scripts/exports.sh checks that
// no function goes. Add to this file when the ABI grows, and never change a line.
// The declarations here have no dllimport.
// Flags: -DSI_STATIC
#include <stddef.h>

#include "symintegration.h"

#define HOLDS(name, condition) typedef char frozen_##name[(condition) ? 1 : -1]
#define VALUE(name, value) HOLDS(name, name == value)
#define FIELD(type, name, offset, bytes) \
    HOLDS(type##_##name, sizeof(void *) != 8 || (offsetof(type, name) == offset && sizeof(((type *)0)->name) == bytes))

HOLDS(si_result, sizeof(si_result) == 4);
VALUE(SI_OK, 0);
VALUE(SI_NULL_ARGUMENT, 1);
VALUE(SI_INVALID_UTF8, 2);
VALUE(SI_INVALID_ARGUMENT, 3);
VALUE(SI_SYNTAX, 4);
VALUE(SI_DIVISION_BY_ZERO, 5);
VALUE(SI_UNDEFINED, 6);
VALUE(SI_NOT_NUMERIC, 7);
VALUE(SI_UNSOLVED, 8);
VALUE(SI_TOO_LARGE, 9);
VALUE(SI_TOO_DEEP, 10);
VALUE(SI_OUT_OF_BUDGET, 11);
VALUE(SI_DEADLINE_PASSED, 12);
VALUE(SI_CANCELLED, 13);
VALUE(SI_INTERNAL, 14);
VALUE(SI_SHAPE_MISMATCH, 15);
VALUE(SI_INDEX_OUT_OF_RANGE, 16);
VALUE(SI_DIVERGENT, 17);
VALUE(SI_OUT_OF_MEMORY, 18);

HOLDS(si_kind_t, sizeof(si_kind_t) == 4);
VALUE(SI_KIND_NONE, 0);
VALUE(SI_KIND_INTEGER, 1);
VALUE(SI_KIND_RATIONAL, 2);
VALUE(SI_KIND_DOUBLE, 3);
VALUE(SI_KIND_CONSTANT, 4);
VALUE(SI_KIND_SYMBOL, 5);
VALUE(SI_KIND_SUM, 6);
VALUE(SI_KIND_PRODUCT, 7);
VALUE(SI_KIND_POWER, 8);
VALUE(SI_KIND_CALL, 9);
VALUE(SI_KIND_LIST, 10);
VALUE(SI_KIND_EQUATION, 11);
VALUE(SI_KIND_MATRIX, 12);

HOLDS(si_domain_t, sizeof(si_domain_t) == 4);
VALUE(SI_DOMAIN_PLAIN, 0);
VALUE(SI_DOMAIN_REAL, 1);
VALUE(SI_DOMAIN_POSITIVE, 2);
VALUE(SI_DOMAIN_INTEGER, 3);

HOLDS(si_agreement_t, sizeof(si_agreement_t) == 4);
VALUE(SI_AGREEMENT_UNDECIDED, 0);
VALUE(SI_AGREEMENT_PROVED, 1);
VALUE(SI_AGREEMENT_NUMERICAL, 2);
VALUE(SI_AGREEMENT_DIFFERS, 3);

HOLDS(si_zero_test_t, sizeof(si_zero_test_t) == 4);
VALUE(SI_ZERO_TEST_UNDECIDED, 0);
VALUE(SI_ZERO_TEST_ZERO, 1);
VALUE(SI_ZERO_TEST_NUMERICALLY_ZERO, 2);
VALUE(SI_ZERO_TEST_NON_ZERO, 3);

HOLDS(si_sign_t, sizeof(si_sign_t) == 4);
VALUE(SI_SIGN_UNKNOWN, 0);
VALUE(SI_SIGN_NEGATIVE, 1);
VALUE(SI_SIGN_ZERO, 2);
VALUE(SI_SIGN_POSITIVE, 3);

HOLDS(si_outcome_t, sizeof(si_outcome_t) == 4);
VALUE(SI_OUTCOME_SOLVED, 0);
VALUE(SI_OUTCOME_NON_ELEMENTARY, 1);
VALUE(SI_OUTCOME_NOT_FOUND, 2);
VALUE(SI_OUTCOME_OUT_OF_BUDGET, 3);

HOLDS(si_operation_t, sizeof(si_operation_t) == 4);
VALUE(SI_OPERATION_INTEGRAL, 0);
VALUE(SI_OPERATION_DERIVATIVE, 1);

HOLDS(si_multiplicity_t, sizeof(si_multiplicity_t) == 4);
VALUE(SI_MULTIPLICITY_NONE, 0);
VALUE(SI_MULTIPLICITY_DETERMINED, 1);
VALUE(SI_MULTIPLICITY_FAMILY, 2);

HOLDS(si_verdict_t, sizeof(si_verdict_t) == 4);
VALUE(SI_VERDICT_UNDECIDED, 0);
VALUE(SI_VERDICT_AGREES, 1);
VALUE(SI_VERDICT_DIFFERS, 2);

HOLDS(si_commuting_t, sizeof(si_commuting_t) == 4);
VALUE(SI_COMMUTING_OFF, 0);
VALUE(SI_COMMUTING_ON, 1);
VALUE(SI_COMMUTING_TOGGLE, 2);

HOLDS(si_constant_t, sizeof(si_constant_t) == 4);
VALUE(SI_CONSTANT_E, 0);
VALUE(SI_CONSTANT_PI, 1);
VALUE(SI_CONSTANT_I, 2);
VALUE(SI_CONSTANT_INFINITY, 3);

HOLDS(si_coordinates_t, sizeof(si_coordinates_t) == 4);
VALUE(SI_COORDINATES_CARTESIAN, 0);
VALUE(SI_COORDINATES_CYLINDRICAL, 1);
VALUE(SI_COORDINATES_SPHERICAL, 2);

HOLDS(si_language_t, sizeof(si_language_t) == 4);
VALUE(SI_LANGUAGE_C, 0);
VALUE(SI_LANGUAGE_GLSL, 1);
VALUE(SI_LANGUAGE_HLSL, 2);
VALUE(SI_LANGUAGE_WGSL, 3);

HOLDS(si_notation_t, sizeof(si_notation_t) == 4);
VALUE(SI_NOTATION_PLAIN, 0);
VALUE(SI_NOTATION_CLASSIC, 1);
VALUE(SI_NOTATION_LATEX, 2);

HOLDS(si_rewrite_t, sizeof(si_rewrite_t) == 4);
VALUE(SI_REWRITE_EXPAND_LOGARITHMS, 0);
VALUE(SI_REWRITE_COMBINE_LOGARITHMS, 1);
VALUE(SI_REWRITE_EXPAND_TRIGONOMETRIC, 2);
VALUE(SI_REWRITE_COMBINE_TRIGONOMETRIC, 3);
VALUE(SI_REWRITE_TO_SINES_AND_COSINES, 4);
VALUE(SI_REWRITE_TO_EXPONENTIALS, 5);

HOLDS(si_side_t, sizeof(si_side_t) == 4);
VALUE(SI_SIDE_BOTH, 0);
VALUE(SI_SIDE_BELOW, 1);
VALUE(SI_SIDE_ABOVE, 2);

HOLDS(si_step_part_t, sizeof(si_step_part_t) == 4);
VALUE(SI_STEP_OPERAND, 0);
VALUE(SI_STEP_VARIABLE, 1);
VALUE(SI_STEP_CHOICES, 2);
VALUE(SI_STEP_AFTER, 3);
VALUE(SI_STEP_RESULT, 4);

FIELD(si_budget, size, 0, 4);
FIELD(si_budget, reserved, 4, 4);
FIELD(si_budget, work, 8, 8);
FIELD(si_budget, microseconds, 16, 8);
FIELD(si_budget, memory, 24, 8);
FIELD(si_budget, stack, 32, 8);

FIELD(si_writer, data, 0, 8);
FIELD(si_writer, on_text, 8, 8);
FIELD(si_writer, on_integer, 16, 8);
FIELD(si_writer, on_double, 24, 8);

FIELD(si_complex, re, 0, 8);
FIELD(si_complex, im, 8, 8);

FIELD(si_rule_options, size, 0, 4);
FIELD(si_rule_options, expand, 4, 4);
FIELD(si_rule_options, repeat, 8, 4);

FIELD(si_compile_options, size, 0, 4);
FIELD(si_compile_options, interpret, 4, 4);
FIELD(si_compile_options, as_written, 8, 4);
FIELD(si_export_options, size, 0, 4);
FIELD(si_export_options, as_written, 4, 4);

FIELD(si_function_values, data, 0, 8);
FIELD(si_function_values, value, 8, 8);
FIELD(si_function_values, release, 16, 8);

FIELD(si_integrate_options, size, 0, 4);
FIELD(si_integrate_options, real, 4, 4);
FIELD(si_integrate_options, elementary, 8, 4);
FIELD(si_integrate_options, threads, 12, 4);

FIELD(si_quadrature, value, 0, 16);
FIELD(si_quadrature, error, 16, 8);
FIELD(si_bounded_quadrature, value, 0, 16);
FIELD(si_bounded_quadrature, error, 16, 8);
FIELD(si_bounded_quadrature, is_bound, 24, 1);

FIELD(si_eigenproblem, ode, 0, 8);
FIELD(si_eigenproblem, y, 8, 8);
FIELD(si_eigenproblem, x, 16, 8);
FIELD(si_eigenproblem, lambda, 24, 8);
FIELD(si_eigenproblem, conditions, 32, 8);

FIELD(si_ode_solution, multiplicity, 0, 4);
FIELD(si_ode_solution, equations, 8, 8);
FIELD(si_ode_solution, constants, 16, 8);
FIELD(si_ode_solution, singular, 24, 8);

FIELD(si_grid, x_min, 0, 8);
FIELD(si_grid, x_max, 8, 8);
FIELD(si_grid, y_min, 16, 8);
FIELD(si_grid, y_max, 24, 8);
FIELD(si_grid, columns, 32, 4);
FIELD(si_grid, rows, 36, 4);

double (*const frozen_function)(const si_compiled *, const double *) = (si_function)0;

si_result si_add(const si_expr *, const si_expr *, si_expr **);
si_result si_add_assign(si_expr *, const si_expr *);
si_result si_apart(const si_expr *, const si_expr *, si_expr **);
si_result si_apply_rules(const si_expr *, const si_expr *, const si_rule_options *, uint64_t *, si_expr **);
si_result si_substitute_each(const si_expr *, const si_expr *const *, uint64_t, const si_rule_options *, uint64_t *,
                             si_expr **);
si_result si_big_integer(const char *, si_expr **);
si_result si_call(const char *, const si_expr *, si_expr **);
si_result si_cancel(const si_expr *, si_expr **);
void si_cancel_flag_free(si_cancel_flag *);
bool si_cancel_flag_is_raised(const si_cancel_flag *);
si_cancel_flag *si_cancel_flag_new(void);
si_result si_cancel_flag_set(const si_cancel_flag *, bool);
si_result si_check_ode(const si_expr *, const si_expr *, const si_expr *, const si_expr *, const si_expr *,
                       si_verdict_t *);
si_result si_classic_symbol(const char *, uint64_t, si_expr **);
si_result si_coefficient(const si_expr *, const si_expr *, int64_t, si_expr **);
si_result si_collect(const si_expr *, const si_expr *, si_expr **);
uint64_t si_column_count(const si_expr *);
si_result si_compile(const si_expr *, const si_expr *, const si_compile_options *, si_compiled **);
si_result si_compiled_batch(const si_compiled *, const double *const *, uint64_t, double *);
si_result si_compiled_batch_float(const si_compiled *, const float *const *, uint64_t, float *);
si_result si_compiled_call(const si_compiled *, const double *, double *);
void si_compiled_free(si_compiled *);
si_function si_compiled_function(const si_compiled *);
uint64_t si_compiled_input_count(const si_compiled *);
bool si_compiled_is_native(const si_compiled *);
uint64_t si_compiled_output_count(const si_compiled *);
si_result si_constant(int32_t, si_expr **);
si_result si_context_bind(const si_context *, const si_expr *, si_expr **);
si_context *si_context_clone(const si_context *);
si_result si_context_declare_function(si_context *, const char *, const si_expr *, const si_expr *,
                                      const si_function_values *);
si_result si_context_declare_rule(si_context *, const si_expr *, const si_expr *, const si_expr *, const si_expr *,
                                  const si_expr *);
si_result si_context_explain(const si_context *, const si_expr *, const si_expr *, const si_integrate_options *,
                             si_step **);
void si_context_free(si_context *);
si_result si_context_integrate_with(const si_context *, const si_expr *, const si_expr *, const si_integrate_options *,
                                    si_outcome_t *, si_expr **);
si_context *si_context_new(void);
si_result si_context_parse(const si_context *, const char *, si_expr **);
si_result si_convert_coordinates(const si_expr *, int32_t, int32_t, si_expr **);
si_result si_cross(const si_expr *, const si_expr *, si_expr **);
si_result si_curl(const si_expr *, const si_expr *, si_expr **);
si_result si_denominator(const si_expr *, si_expr **);
si_result si_depend(const si_expr *, const si_expr *, si_expr **);
si_result si_determinant(const si_expr *, si_expr **);
si_result si_differ_by_constant(const si_expr *, const si_expr *, const si_expr *, si_expr **, si_agreement_t *);
si_result si_differentiate(const si_expr *, const si_expr *, uint32_t, si_expr **);
si_result si_direct_sum(const si_expr *, const si_expr *, si_expr **);
si_result si_direction_field(const si_expr *, const si_expr *, const si_expr *, const si_grid *, uint64_t, double *);
si_result si_divergence(const si_expr *, const si_expr *, si_expr **);
si_result si_divide(const si_expr *, const si_expr *, si_expr **);
si_result si_domain_of(const si_expr *, si_domain_t *);
si_result si_dot(const si_expr *, const si_expr *, si_expr **);
si_result si_double(double, si_expr **);
si_result si_eigenproblem_coefficients(const si_eigenproblem *, const si_expr *, const si_expr *, si_expr **);
si_result si_eigenproblem_eigenvalues(const si_eigenproblem *, uint32_t, double *);
si_result si_eigenproblem_expansion(const si_eigenproblem *, const si_expr *, uint32_t, si_expr **);
si_result si_eigenproblem_first_modes(const si_eigenproblem *, uint32_t, si_expr **);
si_result si_eigenproblem_response(const si_eigenproblem *, const si_expr *, uint32_t, si_expr **);
si_result si_eigenproblem_self_adjoint(const si_eigenproblem *, si_expr **);
si_result si_eigenproblem_spectrum(const si_eigenproblem *, const si_expr *, si_expr **);
si_result si_equal(const si_expr *, const si_expr *, bool *);
si_result si_equation(const si_expr *, const si_expr *, si_expr **);
si_result si_equivalent(const si_expr *, const si_expr *, si_expr **, si_agreement_t *);
si_result si_evaluate(const si_expr *, const si_expr *, si_complex *);
si_result si_expand(const si_expr *, si_expr **);
si_result si_explain(const si_expr *, const si_expr *, si_step **);
si_result si_explain_definite(const si_expr *, const si_expr *, const si_expr *, const si_expr *, si_step **);
si_result si_explain_derivative(const si_expr *, const si_expr *, si_step **);
si_result si_export(const si_expr *, const si_expr *, const char *, int32_t, char **);
si_result si_export_with(const si_expr *, const si_expr *, const char *, int32_t, const si_export_options *, char **);
si_expr *si_expr_clone(const si_expr *);
void si_expr_free(si_expr *);
si_result si_factor(const si_expr *, si_expr **);
si_result si_first_integral(const si_expr *, const si_expr *, const si_expr *, si_expr **);
si_result si_fourier(const si_expr *, const si_expr *, const si_expr *, si_expr **);
si_result si_gradient(const si_expr *, const si_expr *, si_expr **);
si_result si_greens_function(const si_expr *, const si_expr *, const si_expr *, const si_expr *, const si_expr *,
                             si_expr **);
si_result si_hadamard(const si_expr *, const si_expr *, si_expr **);
si_result si_has(const si_expr *, const si_expr *, bool *);
uint64_t si_hash(const si_expr *);
si_result si_hessian(const si_expr *, const si_expr *, si_expr **);
si_result si_sparse_jacobian(const si_expr *, const si_expr *, si_expr **);
si_result si_sparse_hessian(const si_expr *, const si_expr *, si_expr **);
si_result si_integer(int64_t, si_expr **);
si_result si_integer_quotient(const si_expr *, const si_expr *, si_expr **);
si_result si_integer_remainder(const si_expr *, const si_expr *, si_expr **);
si_result si_integer_sqrt(const si_expr *, si_expr **);
si_result si_integrate(const si_expr *, const si_expr *, si_expr **);
si_result si_integrate_batch(const si_expr *, const si_expr *, const si_integrate_options *, si_outcome_t *,
                             si_expr **);
si_result si_integrate_definite(const si_expr *, const si_expr *, const si_expr *, const si_expr *, si_expr **);
si_result si_integrate_series(const si_expr *, const si_expr *, const si_expr *, int32_t, si_expr **);
si_result si_integrate_with(const si_expr *, const si_expr *, const si_integrate_options *, si_outcome_t *, si_expr **);
si_result si_inverse(const si_expr *, si_expr **);
si_result si_inverse_fourier(const si_expr *, const si_expr *, const si_expr *, si_expr **);
si_result si_inverse_laplace(const si_expr *, const si_expr *, const si_expr *, si_expr **);
si_result si_is_commuting(const si_expr *, bool *);
bool si_is_expanded(const si_expr *);
si_result si_jacobian(const si_expr *, const si_expr *, si_expr **);
si_kind_t si_kind(const si_expr *);
si_result si_kronecker(const si_expr *, const si_expr *, si_expr **);
si_result si_laplace(const si_expr *, const si_expr *, const si_expr *, si_expr **);
si_result si_laplacian(const si_expr *, const si_expr *, si_expr **);
const char *si_last_error(void);
si_result si_limit(const si_expr *, const si_expr *, const si_expr *, int32_t, si_expr **);
si_result si_list(const si_expr *const *, uint64_t, si_expr **);
si_result si_match(const si_expr *, const si_expr *, const si_expr *, si_expr **);
si_result si_match_parts(const si_expr *, const si_expr *, const si_expr *, si_expr **);
si_result si_matrix(const si_expr *, uint64_t, si_expr **);
si_result si_multiply(const si_expr *, const si_expr *, si_expr **);
si_result si_name(const si_expr *, char **);
si_result si_negate(const si_expr *, si_expr **);
si_result si_nintegrate(const si_expr *, const si_expr *, const si_expr *, const si_expr *, si_quadrature *);
si_result si_nintegrate_bounded(const si_expr *, const si_expr *, const si_expr *, const si_expr *, si_bounded_quadrature *);
si_result si_numerator(const si_expr *, si_expr **);
si_result si_operand(const si_expr *, uint64_t, si_expr **);
uint64_t si_operand_count(const si_expr *);
si_result si_order(const si_expr *, const si_expr *, int32_t *);
si_result si_parse(const char *, si_expr **);
si_result si_parse_input(const char *, const si_expr *, si_expr **);
si_result si_pop_budget(void);
si_result si_power(const si_expr *, const si_expr *, si_expr **);
si_result si_principal_value(const si_expr *, const si_expr *, const si_expr *, const si_expr *, si_expr **);
si_result si_push_budget(const si_budget *, const si_cancel_flag *);
si_result si_rational(int64_t, int64_t, si_expr **);
void si_release_memory(void);
si_result si_rewrite(const si_expr *, int32_t, bool, si_expr **);
si_result si_rule(const si_expr *, const si_expr *, const si_expr *, si_expr **);
si_result si_series(const si_expr *, const si_expr *, const si_expr *, int32_t, si_expr **);
si_result si_series_solution(const si_expr *, const si_expr *, const si_expr *, const si_expr *, uint32_t,
                             const si_expr *, si_expr **);
si_result si_set_budget(const si_budget *, const si_cancel_flag *);
si_result si_set_commuting(const si_expr *, int32_t, si_expr **);
si_result si_sign_of(const si_expr *, si_sign_t *);
si_result si_simplify(const si_expr *, si_expr **);
si_result si_real_roots(const si_expr *, const si_expr *, const si_expr *, const si_expr *, si_expr **);
si_result si_solve(const si_expr *, const si_expr *, bool *, si_expr **);
si_result si_solve_ode(const si_expr *, const si_expr *, const si_expr *, const si_expr *, si_expr **);
si_result si_solve_ode_with(const si_expr *, const si_expr *, const si_expr *, const si_expr *, const si_expr *,
                            si_ode_solution *);
si_result si_solve_system(const si_expr *, const si_expr *, bool *, si_expr **);
si_result si_square_free(const si_expr *, si_expr **);
si_result si_step_child(const si_step *, uint64_t, const si_step **);
uint64_t si_step_child_count(const si_step *);
void si_step_free(si_step *);
si_result si_step_method(const si_step *, char **);
si_result si_step_operation(const si_step *, si_operation_t *);
si_result si_step_part(const si_step *, int32_t, si_expr **);
si_result si_step_to_latex(const si_step *, char **);
si_result si_step_to_string(const si_step *, char **);
void si_string_free(char *);
si_result si_substitute(const si_expr *, const si_expr *, const si_expr *, si_expr **);
si_result si_subtract(const si_expr *, const si_expr *, si_expr **);
si_result si_symbol(const char *, si_expr **);
si_result si_symbol_in(const char *, int32_t, si_expr **);
si_result si_symbols(const si_expr *, si_expr **);
si_result si_to_complex(const si_expr *, si_complex *);
si_result si_to_double(const si_expr *, double *);
si_result si_to_integer(const si_expr *, int64_t *);
si_result si_to_string(const si_expr *, int32_t, char **);
si_result si_together(const si_expr *, si_expr **);
si_result si_trace(const si_expr *, si_expr **);
si_result si_transpose(const si_expr *, si_expr **);
si_result si_unique_symbol(si_expr **);
const char *si_version(void);
si_result si_write_classic(const si_expr *, const si_writer *);
si_result si_wronskian(const si_expr *, const si_expr *, si_expr **);
si_result si_zero_test(const si_expr *, si_zero_test_t *);

int main(void) { return frozen_function != NULL; }

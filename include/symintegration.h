// The C API of libsymintegration. Generated from capi/ by `./build.sh header`; do not edit.
//
// Results    A call that can fail returns an si_result. It writes its outputs, which come last, only on SI_OK.
//            si_last_error() then tells why. A NULL pointer gives SI_NULL_ARGUMENT unless it is called optional.
// Ownership  Inputs are borrowed. The caller owns each handle and string that a call writes, and frees it with the
//            si_*_free of its type. Those accept NULL.
// Threads    Any number of threads may use a handle through const pointers at once. A call that takes it through
//            a plain pointer needs it to itself.
// Lists      Lists and equations are expressions: see si_list and si_equation. Where a list is expected, any other
//            expression counts as a list of one.
// Options    Set an options struct to zero, set its `size` to its sizeof, then set the fields you want. Zero is each
//            field's default, and later versions only append fields. A NULL pointer means all defaults.
// Text       All text is UTF-8 and ends in a zero byte.
// Windows    Define SI_STATIC to link the static library in place of the DLL.

#ifndef SYMINTEGRATION_H
#define SYMINTEGRATION_H

#include <stdbool.h>
#include <stdint.h>

#if defined(_WIN32) && !defined(SI_STATIC)
#define SI_API __declspec(dllimport)
#else
#define SI_API
#endif

// How a call ended. Later versions may add failures.
enum si_result
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SI_OK = 0,
    SI_NULL_ARGUMENT = 1,
    SI_INVALID_UTF8 = 2,
    // An argument of the wrong kind.
    SI_INVALID_ARGUMENT = 3,
    // Text that is no formula. The message gives the column.
    SI_SYNTAX = 4,
    SI_DIVISION_BY_ZERO = 5,
    // An operation without a value, such as Inf - Inf or a function at its pole.
    SI_UNDEFINED = 6,
    // A number was asked of an expression that has none of that kind.
    SI_NOT_NUMERIC = 7,
    // A well-posed problem that no method of the library solves.
    SI_UNSOLVED = 8,
    SI_TOO_LARGE = 9,
    SI_TOO_DEEP = 10,
    SI_OUT_OF_BUDGET = 11,
    SI_DEADLINE_PASSED = 12,
    SI_CANCELLED = 13,
    // A fault of the library. The handles involved stay valid.
    SI_INTERNAL = 14,
    // Matrices whose shapes do not fit the operation.
    SI_SHAPE_MISMATCH = 15,
    SI_INDEX_OUT_OF_RANGE = 16,
    // An improper integral without a value. The message gives the place.
    SI_DIVERGENT = 17,
    // The memory of the budget is used up.
    SI_OUT_OF_MEMORY = 18,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_result si_result;
#else
typedef int32_t si_result;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// The top level of an expression.
enum si_kind_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // The kind of NULL.
    SI_KIND_NONE = 0,
    SI_KIND_INTEGER = 1,
    SI_KIND_RATIONAL = 2,
    SI_KIND_DOUBLE = 3,
    SI_KIND_CONSTANT = 4,
    // Its operands are what it depends on.
    SI_KIND_SYMBOL = 5,
    SI_KIND_SUM = 6,
    SI_KIND_PRODUCT = 7,
    // Base and exponent. Exponentials and roots are powers.
    SI_KIND_POWER = 8,
    // A function, or an unevaluated derivative, integral or limit.
    SI_KIND_CALL = 9,
    SI_KIND_LIST = 10,
    // The two sides, then any wildcards.
    SI_KIND_EQUATION = 11,
    // The entries, row by row.
    SI_KIND_MATRIX = 12,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_kind_t si_kind_t;
#else
typedef int32_t si_kind_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// What is assumed of a symbol.
enum si_domain_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // Results hold for real values of either sign.
    SI_DOMAIN_PLAIN = 0,
    SI_DOMAIN_REAL = 1,
    SI_DOMAIN_POSITIVE = 2,
    SI_DOMAIN_INTEGER = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_domain_t si_domain_t;
#else
typedef int32_t si_domain_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// How two expressions compare for all real values of their symbols at which both are finite.
enum si_agreement_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // Too few points could be evaluated.
    SI_AGREEMENT_UNDECIDED = 0,
    // Shown by exact algebra.
    SI_AGREEMENT_PROVED = 1,
    // They agree at every sample point, of every sign.
    SI_AGREEMENT_NUMERICAL = 2,
    SI_AGREEMENT_DIFFERS = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_agreement_t si_agreement_t;
#else
typedef int32_t si_agreement_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// What si_zero_test found.
enum si_zero_test_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SI_ZERO_TEST_UNDECIDED = 0,
    // Proved by exact algebra.
    SI_ZERO_TEST_ZERO = 1,
    // Zero at every sample point, but not proved.
    SI_ZERO_TEST_NUMERICALLY_ZERO = 2,
    // Different from zero at some real point.
    SI_ZERO_TEST_NON_ZERO = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_zero_test_t si_zero_test_t;
#else
typedef int32_t si_zero_test_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// What is known of the sign of an expression.
enum si_sign_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SI_SIGN_UNKNOWN = 0,
    SI_SIGN_NEGATIVE = 1,
    SI_SIGN_ZERO = 2,
    SI_SIGN_POSITIVE = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_sign_t si_sign_t;
#else
typedef int32_t si_sign_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// How an integration ended.
enum si_outcome_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SI_OUTCOME_SOLVED = 0,
    // No answer was found, and it is proved that no elementary one exists.
    SI_OUTCOME_NON_ELEMENTARY = 1,
    SI_OUTCOME_NOT_FOUND = 2,
    SI_OUTCOME_OUT_OF_BUDGET = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_outcome_t si_outcome_t;
#else
typedef int32_t si_outcome_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// What a step does to its operand.
enum si_operation_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SI_OPERATION_INTEGRAL = 0,
    SI_OPERATION_DERIVATIVE = 1,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_operation_t si_operation_t;
#else
typedef int32_t si_operation_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// How many solutions a problem has.
enum si_multiplicity_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // The conditions cannot be met.
    SI_MULTIPLICITY_NONE = 0,
    // No constant is left.
    SI_MULTIPLICITY_DETERMINED = 1,
    // Constants are left.
    SI_MULTIPLICITY_FAMILY = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_multiplicity_t si_multiplicity_t;
#else
typedef int32_t si_multiplicity_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// What substitution says of a solution.
enum si_verdict_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // Too few points could be evaluated.
    SI_VERDICT_UNDECIDED = 0,
    SI_VERDICT_AGREES = 1,
    SI_VERDICT_DIFFERS = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_verdict_t si_verdict_t;
#else
typedef int32_t si_verdict_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// What si_set_commuting does to a symbol.
enum si_commuting_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SI_COMMUTING_OFF = 0,
    SI_COMMUTING_ON = 1,
    SI_COMMUTING_TOGGLE = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_commuting_t si_commuting_t;
#else
typedef int32_t si_commuting_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// The named constants.
enum si_constant_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SI_CONSTANT_E = 0,
    SI_CONSTANT_PI = 1,
    SI_CONSTANT_I = 2,
    SI_CONSTANT_INFINITY = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_constant_t si_constant_t;
#else
typedef int32_t si_constant_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// Systems of coordinates in space.
enum si_coordinates_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // x, y, z.
    SI_COORDINATES_CARTESIAN = 0,
    // Radius, azimuth, z.
    SI_COORDINATES_CYLINDRICAL = 1,
    // Radius, azimuth, polar angle.
    SI_COORDINATES_SPHERICAL = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_coordinates_t si_coordinates_t;
#else
typedef int32_t si_coordinates_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// The languages of si_export.
enum si_language_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // C99 with <math.h>, in doubles.
    SI_LANGUAGE_C = 0,
    // GLSL 1.30 or GLSL ES 3.00, in floats.
    SI_LANGUAGE_GLSL = 1,
    // HLSL, in floats.
    SI_LANGUAGE_HLSL = 2,
    // WGSL, in floats.
    SI_LANGUAGE_WGSL = 3,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_language_t si_language_t;
#else
typedef int32_t si_language_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// The ways to print an expression.
enum si_notation_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // `x^2/2 - sqrt(x)`, which si_parse reads back exactly.
    SI_NOTATION_PLAIN = 0,
    // `1/2*x^(2)-x^(1/2)`, as SymbolicC++ prints.
    SI_NOTATION_CLASSIC = 1,
    // For math mode, with the package amsmath.
    SI_NOTATION_LATEX = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_notation_t si_notation_t;
#else
typedef int32_t si_notation_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// The ways to rewrite an expression. Circular and hyperbolic functions are treated alike.
enum si_rewrite_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // ln(a*b^n) becomes ln(a) + n*ln(b), for the factors that are known to be positive.
    SI_REWRITE_EXPAND_LOGARITHMS = 0,
    SI_REWRITE_COMBINE_LOGARITHMS = 1,
    // Sums and multiples up to 12 in angles are split.
    SI_REWRITE_EXPAND_TRIGONOMETRIC = 2,
    // Products and powers of sines and cosines become sums.
    SI_REWRITE_COMBINE_TRIGONOMETRIC = 3,
    SI_REWRITE_TO_SINES_AND_COSINES = 4,
    SI_REWRITE_TO_EXPONENTIALS = 5,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_rewrite_t si_rewrite_t;
#else
typedef int32_t si_rewrite_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// From where a point is approached.
enum si_side_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    SI_SIDE_BOTH = 0,
    SI_SIDE_BELOW = 1,
    SI_SIDE_ABOVE = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_side_t si_side_t;
#else
typedef int32_t si_side_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// The expressions of a step.
enum si_step_part_t
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
    // What is integrated or differentiated.
    SI_STEP_OPERAND = 0,
    SI_STEP_VARIABLE = 1,
    // A list of equations: the new variable, or u and dv.
    SI_STEP_CHOICES = 2,
    // What the method turned an integral into, in terms of simpler integrals; otherwise the result.
    SI_STEP_AFTER = 3,
    SI_STEP_RESULT = 4,
    // A list of equations that lead from the choices to SI_STEP_AFTER: du and v, an identity, coefficients.
    SI_STEP_WORKING = 5,
    // A list of equations that lead back to the old variable after a substitution.
    SI_STEP_BACK = 6,
    // What the steps below add up to. The result is this, another form of it, or solved from it.
    SI_STEP_COMBINED = 7,
    // The list of the lower and upper bound of a definite integral; otherwise an empty one.
    SI_STEP_BOUNDS = 8,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum si_step_part_t si_step_part_t;
#else
typedef int32_t si_step_part_t;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// A flag that stops the calls that watch it. Any thread may use it at any time. Free it with si_cancel_flag_free.
typedef struct si_cancel_flag si_cancel_flag;

// Formulas as a function of doubles. It never changes, and calls of it neither allocate nor lock, unless it is
// so wide that it borrows a stack. A value that is not real comes out as NaN. A single call computes in the caller's
// floating-point state, which must mask traps. Free it with si_compiled_free.
typedef struct si_compiled si_compiled;

// Declared functions and rules. Threads may share one while none of them declares. Free it with si_context_free.
typedef struct si_context si_context;

// A formula, list, equation or matrix. Only si_add_assign changes one. Free it with si_expr_free.
typedef struct si_expr si_expr;

// One true equation of a worked solution, with the steps that it rests on. It never changes, so threads may share it.
// Free a whole solution with si_step_free; the steps inside it are borrowed.
typedef struct si_step si_step;

// The limits of a call: an options struct.
typedef struct {
    uint32_t size;
    // Must be 0.
    uint32_t reserved;
    // Units of work, some 20 ns each. The default is a second or two's worth; UINT64_MAX is no limit.
    uint64_t work;
    // Time from the start of the call. The default is no deadline.
    uint64_t microseconds;
    // Bytes that a call may hold at once, beyond its operands. The default is 1 GiB; UINT64_MAX is no limit.
    uint64_t memory;
    // Bytes of the caller's stack that a call may use. The default is what the system says is left. With less than
    // 496 KiB, or on a stack that the system does not know, the call runs on a stack of the library's own.
    uint64_t stack;
} si_budget;

// Receives the pieces of classic text. Each callback gets `data` first, and must return normally.
typedef struct {
    void *data;
    // Bytes that do not end in a zero.
    void (*on_text)(void *data, const char *bytes, uint64_t count);
    void (*on_integer)(void *data, int64_t value);
    void (*on_double)(void *data, double value);
} si_writer;

// A complex number.
typedef struct {
    double re;
    double im;
} si_complex;

// How si_apply_rules works: an options struct.
typedef struct {
    uint32_t size;
    // Not 0: multiply out after each rule.
    uint32_t expand;
    // Not 0: go through the rules until they change nothing. Rules that never come to rest are an error.
    uint32_t repeat;
} si_rule_options;

// How to compile: an options struct.
typedef struct {
    uint32_t size;
    // Not 0: never ask for executable memory. Single calls then run in the interpreter.
    uint32_t interpret;
    // Not 0: compute the formula as it is written. Digits may then cancel, and a removable singularity gives NaN.
    uint32_t as_written;
} si_compile_options;

// The first output of a compiled formula, from one double for each input. It checks neither pointer.
typedef double (*si_function)(const si_compiled *compiled, const double *inputs);

// How to export: an options struct.
typedef struct {
    uint32_t size;
    // As in si_compile_options. The code is then the shortest.
    uint32_t as_written;
} si_export_options;

// The values of a declared function. Expressions that call it keep it alive, and may call it from any thread.
typedef struct {
    void *data;
    // The value at a real argument, or NaN. It must return normally.
    double (*value)(void *data, double argument);
    // Optional. It is called once, when `value` will not be called again, also if the declaration fails.
    void (*release)(void *data);
} si_function_values;

// What to ask of an antiderivative: an options struct.
typedef struct {
    uint32_t size;
    // Not 0: write `ln(abs(u))` for `ln(u)`, so that a real integrand has a real antiderivative.
    uint32_t real;
    // Not 0: accept no special function that the integrand does not hold.
    uint32_t elementary;
    // How many threads may share a long sum or a batch. The results are the same. Below 2, none is started.
    uint32_t threads;
} si_integrate_options;

// The result of si_nintegrate.
typedef struct {
    si_complex value;
    // An estimate of the absolute error.
    double error;
} si_quadrature;

// The result of si_nintegrate_bounded.
typedef struct {
    si_complex value;
    // The absolute error.
    double error;
    // Whether the error is a proved bound, and not only an estimate.
    bool is_bound;
} si_bounded_quadrature;

// A linear second-order equation for `y[x]` with the symbol `lambda` in the coefficient of y, and a list of two
// homogeneous boundary conditions. At a singular end, `y[0] == y[0]` says that y is bounded. The handles are borrowed.
typedef struct {
    const si_expr *ode;
    const si_expr *y;
    const si_expr *x;
    const si_expr *lambda;
    const si_expr *conditions;
} si_eigenproblem;

// The result of si_solve_ode_with. The caller frees the three lists.
typedef struct {
    si_multiplicity_t multiplicity;
    si_expr *equations;
    // The arbitrary constants in the equations.
    si_expr *constants;
    // Constant solutions and envelopes of a first-order equation that no value of the constant gives.
    si_expr *singular;
} si_ode_solution;

// `columns` by `rows` evenly spaced points that include the edges of a rectangle.
typedef struct {
    double x_min;
    double x_max;
    double y_min;
    double y_max;
    uint32_t columns;
    uint32_t rows;
} si_grid;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The version of the library that is loaded, such as "0.1.0". Never freed.
SI_API const char *si_version(void);

// The message of the last call that failed on this thread. It lasts until the next one fails; never free it.
SI_API const char *si_last_error(void);

// Sets the budget of each later call on this thread. Every call gets the whole work, time and memory anew.
// Both arguments are optional; `si_set_budget(NULL, NULL)` restores the defaults, and lets go of the flag.
// After si_push_budget it replaces only what that call has set.
//
// # Safety
// `budget` has as many bytes as its `size` says.
SI_API si_result si_set_budget(const si_budget *budget, const si_cancel_flag *cancel);

// Narrows the budget of this thread until si_pop_budget. Where a limit is set both here and before, the stricter
// holds, and each cancel flag stays watched. Only UINT64_MAX work together with a deadline lifts a limit: the clock
// then takes the place of counting. Both arguments are optional.
//
// # Safety
// `budget` has as many bytes as its `size` says.
SI_API si_result si_push_budget(const si_budget *budget, const si_cancel_flag *cancel);

// Undoes the last si_push_budget of this thread. SI_INVALID_ARGUMENT if there is none.
SI_API si_result si_pop_budget(void);

// Frees what the library keeps between calls: what stopped calls had built, and spare stacks. Later calls clear up
// bit by bit and unloading does the rest, except on Windows. So this is for a host that wants the memory back now.
SI_API void si_release_memory(void);

// A new flag, lowered.
SI_API si_cancel_flag *si_cancel_flag_new(void);

// Raises or lowers the flag. While it is raised, the calls that watch it fail with SI_CANCELLED.
SI_API si_result si_cancel_flag_set(const si_cancel_flag *flag, bool raised);

// Whether the flag is raised. False for NULL.
SI_API bool si_cancel_flag_is_raised(const si_cancel_flag *flag);

// Frees a flag. Threads that still watch it see its last state.
SI_API void si_cancel_flag_free(si_cancel_flag *flag);

// Another handle of the same expression, in constant time. NULL for NULL.
SI_API si_expr *si_expr_clone(const si_expr *f);

// Frees a handle. Expressions that were built from it stay valid.
SI_API void si_expr_free(si_expr *f);

// a + b. The operators take matrices too. None multiplies out: see si_expand.
SI_API si_result si_add(const si_expr *a, const si_expr *b, si_expr **out);

// Adds `term` to `sum` in place. A long sum built this way takes nearly linear time. They may be the same handle.
//
// # Safety
// No other thread uses `sum` meanwhile.
SI_API si_result si_add_assign(si_expr *sum, const si_expr *term);

// a - b.
SI_API si_result si_subtract(const si_expr *a, const si_expr *b, si_expr **out);

// a·b.
SI_API si_result si_multiply(const si_expr *a, const si_expr *b, si_expr **out);

// a/b.
SI_API si_result si_divide(const si_expr *a, const si_expr *b, si_expr **out);

// The principal power. That of a matrix waits for si_expand.
SI_API si_result si_power(const si_expr *base, const si_expr *exponent, si_expr **out);

// -f.
SI_API si_result si_negate(const si_expr *f, si_expr **out);

// A symbol as SymbolicC++ names it: by any bytes, which si_write_classic gives back. "e", "pi" and "Inf" are the
// constants.
//
// # Safety
// `name` has `count` bytes.
SI_API si_result si_classic_symbol(const char *name, uint64_t count, si_expr **out);

// Hands over the classic text of f with its numbers apart, so that the caller can format them.
SI_API si_result si_write_classic(const si_expr *f, const si_writer *writer);

// An exact integer.
SI_API si_result si_integer(int64_t value, si_expr **out);

// An exact integer of any size, from its decimal digits and an optional sign.
//
// # Safety
// `digits` ends in a zero byte.
SI_API si_result si_big_integer(const char *digits, si_expr **out);

// An exact fraction.
SI_API si_result si_rational(int64_t numerator, int64_t denominator, si_expr **out);

// An inexact number. The infinities become Inf and -Inf; a NaN is SI_UNDEFINED.
SI_API si_result si_double(double value, si_expr **out);

// The constant that an si_constant_t names.
SI_API si_result si_constant(int32_t which, si_expr **out);

// A plain symbol. The name is never parsed, and symbols of one name are equal.
//
// # Safety
// `name` ends in a zero byte.
SI_API si_result si_symbol(const char *name, si_expr **out);

// A symbol whose values are assumed to lie in an si_domain_t.
//
// # Safety
// `name` ends in a zero byte.
SI_API si_result si_symbol_in(const char *name, int32_t domain, si_expr **out);

// A symbol that differs from all others made this way: `c@1`, `c@2` and so on.
SI_API si_result si_unique_symbol(si_expr **out);

// The unknown function `y[arguments]`. A matrix passes the list to its entries; anything else stays as it is.
SI_API si_result si_depend(const si_expr *y, const si_expr *arguments, si_expr **out);

// Applies an si_commuting_t to a symbol, or to the entries of a matrix. Two symbols fail to commute only if both
// are switched off.
SI_API si_result si_set_commuting(const si_expr *f, int32_t change, si_expr **out);

// The list `[a, b, ..]`.
//
// # Safety
// `members` has `count` elements.
SI_API si_result si_list(const si_expr *const *members, uint64_t count, si_expr **out);

// The matrix with a list of entries, row by row.
SI_API si_result si_matrix(const si_expr *entries, uint64_t columns, si_expr **out);

// The equation `lhs == rhs`. As a rule it replaces lhs by rhs.
SI_API si_result si_equation(const si_expr *lhs, const si_expr *rhs, si_expr **out);

// An equation in which a list of symbols are wildcards: as a rule, each stands for any expression.
SI_API si_result si_rule(const si_expr *lhs, const si_expr *rhs, const si_expr *wildcards, si_expr **out);

// The function that si_parse knows by this name, such as "sin", "sqrt" or "polylog", of one argument or of a list of them.
//
// # Safety
// `name` ends in a zero byte.
SI_API
si_result si_call(const char *name,
                  const si_expr *arguments,
                  si_expr **out);

// What f is at its top level.
SI_API si_kind_t si_kind(const si_expr *f);

// The number of terms, factors, arguments, items or entries. 0 for NULL.
SI_API uint64_t si_operand_count(const si_expr *f);

// A term, factor, argument, item or entry, counted from 0.
SI_API si_result si_operand(const si_expr *f, uint64_t index, si_expr **out);

// The number of columns of a matrix. 0 for anything else, and for NULL.
SI_API uint64_t si_column_count(const si_expr *f);

// The name of a symbol, of a constant or of the function that is called.
SI_API si_result si_name(const si_expr *f, char **out);

// Whether a and b have the same structure once multiplied out. 2 equals 2.0. One that is too large to print
// is compared as it stands.
SI_API si_result si_equal(const si_expr *a, const si_expr *b, bool *out);

// Writes -1, 0 or 1 as a comes before, equals or comes after b: numbers by value, the rest in a fixed total order.
SI_API si_result si_order(const si_expr *a, const si_expr *b, int32_t *out);

// A hash that is the same for expressions whose si_order is 0. It may differ between versions. 0 for NULL.
SI_API uint64_t si_hash(const si_expr *f);

// Whether `part` occurs in f as a whole subexpression.
SI_API si_result si_has(const si_expr *f, const si_expr *part, bool *out);

// The sorted list of the free symbols that have no arguments.
SI_API si_result si_symbols(const si_expr *f, si_expr **out);

// What is assumed of a symbol.
SI_API si_result si_domain_of(const si_expr *f, si_domain_t *out);

// False for a symbol that si_set_commuting has switched off.
SI_API si_result si_is_commuting(const si_expr *f, bool *out);

// The quotient of two integers, truncated as in C.
SI_API si_result si_integer_quotient(const si_expr *a, const si_expr *b, si_expr **out);

// The remainder of two integers, with the sign of a as in C.
SI_API si_result si_integer_remainder(const si_expr *a, const si_expr *b, si_expr **out);

// The square root of an integer, rounded down.
SI_API si_result si_integer_sqrt(const si_expr *n, si_expr **out);

// Frees a string that the library wrote.
//
// # Safety
// `text` came from this library, is unchanged and is not used again.
SI_API void si_string_free(char *text);

// Reads a formula and keeps its shape. `e`, `pi`, `i` and `Inf` are the constants.
//
// # Safety
// `text` ends in a zero byte.
SI_API si_result si_parse(const char *text, si_expr **out);

// Reads what a person has typed. Unlike si_parse it takes `dy/dx` for a derivative, and `BesselJ[0,x]` for Mathematica's
// function. `unknowns` lists functions such as `y[x]`, for which `y`, `y'` and `y(0)` then stand; if the list is empty,
// they are the names that the text differentiates.
//
// # Safety
// `text` ends in a zero byte.
SI_API
si_result si_parse_input(const char *text,
                         const si_expr *unknowns,
                         si_expr **out);

// The text of f in an si_notation_t.
SI_API si_result si_to_string(const si_expr *f, int32_t notation, char **out);

// The value of an exact integer that fits; otherwise SI_NOT_NUMERIC.
SI_API si_result si_to_integer(const si_expr *f, int64_t *out);

// The value of a real constant expression; otherwise SI_NOT_NUMERIC.
SI_API si_result si_to_double(const si_expr *f, double *out);

// The principal value of an expression without symbols.
SI_API si_result si_to_complex(const si_expr *f, si_complex *out);

// The principal value of f, to 12 digits however much cancels, where a list of equations gives a number for each
// symbol or other subexpression.
SI_API si_result si_evaluate(const si_expr *f, const si_expr *values, si_complex *out);

// The numerator of an exact number in lowest terms; otherwise SI_NOT_NUMERIC.
SI_API si_result si_numerator(const si_expr *f, si_expr **out);

// The positive denominator that goes with si_numerator.
SI_API si_result si_denominator(const si_expr *f, si_expr **out);

// Distributes products and positive integer powers over sums, also inside the arguments of functions.
SI_API si_result si_expand(const si_expr *f, si_expr **out);

// True only if si_expand has nothing to do, and for NULL. Takes constant time.
SI_API bool si_is_expanded(const si_expr *f);

// The coefficient of base^n in f multiplied out: the sum of the cofactors that are free of `base`. For n = 0 it is
// the value at base = 0 without the negative powers; for a numeric base, the numeric term divided by base^n.
SI_API si_result si_coefficient(const si_expr *f, const si_expr *base, int64_t n, si_expr **out);

// Whether a and b have the same value. The optional `witness` receives a list of equations `symbol == value` at
// which they differ, or an empty list.
SI_API si_result si_equivalent(const si_expr *a, const si_expr *b, si_expr **witness, si_agreement_t *out);

// si_equivalent for the derivatives of a and b by x.
SI_API
si_result si_differ_by_constant(const si_expr *a,
                                const si_expr *b,
                                const si_expr *x,
                                si_expr **witness,
                                si_agreement_t *out);

// f rewritten by an si_rewrite_t. With `force`, every argument of a logarithm is taken to be positive.
SI_API si_result si_rewrite(const si_expr *f, int32_t how, bool force, si_expr **out);

// Rows for columns. A scalar is its own transpose.
SI_API si_result si_transpose(const si_expr *m, si_expr **out);

// The determinant; of anything but a matrix, the unevaluated `det(m)`.
SI_API si_result si_determinant(const si_expr *m, si_expr **out);

// The trace; of anything but a matrix, the unevaluated `tr(m)`.
SI_API si_result si_trace(const si_expr *m, si_expr **out);

// The inverse. A singular matrix gives SI_DIVISION_BY_ZERO.
SI_API si_result si_inverse(const si_expr *m, si_expr **out);

// The Kronecker product; unevaluated unless both are matrices.
SI_API si_result si_kronecker(const si_expr *a, const si_expr *b, si_expr **out);

// The block-diagonal matrix of a and b; unevaluated unless both are matrices.
SI_API si_result si_direct_sum(const si_expr *a, const si_expr *b, si_expr **out);

// The entrywise product; unevaluated unless both are matrices.
SI_API si_result si_hadamard(const si_expr *a, const si_expr *b, si_expr **out);

// The dot product of rows or columns of one length.
SI_API si_result si_dot(const si_expr *a, const si_expr *b, si_expr **out);

// The cross product of rows or columns of length 3, as a column.
SI_API si_result si_cross(const si_expr *a, const si_expr *b, si_expr **out);

// The product of the irreducible factors over the rationals.
SI_API si_result si_factor(const si_expr *f, si_expr **out);

// The product of powers of coprime square-free factors.
SI_API si_result si_square_free(const si_expr *f, si_expr **out);

// One fraction in lowest terms with a factored denominator.
SI_API si_result si_together(const si_expr *f, si_expr **out);

// One fraction in lowest terms, multiplied out above and below.
SI_API si_result si_cancel(const si_expr *f, si_expr **out);

// Partial fractions in x, which is a symbol or a call of a function.
SI_API si_result si_apart(const si_expr *f, const si_expr *x, si_expr **out);

// The terms of the expanded expression, grouped by their power of x.
SI_API si_result si_collect(const si_expr *f, const si_expr *x, si_expr **out);

// A short form with the same value for all real values of the symbols; never longer than f.
SI_API si_result si_simplify(const si_expr *f, si_expr **out);

// Whether f vanishes for all real values of its symbols at which it is defined.
SI_API si_result si_zero_test(const si_expr *f, si_zero_test_t *out);

// Replaces `from` by `to`: as a subexpression, among terms or factors, or inside a derivative. Pending derivatives,
// integrals and limits are then carried out. Putting Inf for a symbol takes the limit.
SI_API si_result si_substitute(const si_expr *f, const si_expr *from, const si_expr *to, si_expr **out);

// Applies a list of equations one after another, each as si_substitute does. `count`, which is optional, gets the
// number of replacements.
//
// # Safety
// `how` has as many bytes as its `size` says.
SI_API
si_result si_apply_rules(const si_expr *f,
                         const si_expr *rules,
                         const si_rule_options *how,
                         uint64_t *count,
                         si_expr **out);

// As si_apply_rules, for rules given by their sides: what is replaced and its replacement, in turn. It builds no
// equations, and so suits a loop that substitutes numbers.
//
// # Safety
// `sides` has `side_count` entries, and `how` as many bytes as its `size` says.
SI_API
si_result si_substitute_each(const si_expr *f,
                             const si_expr *const *sides,
                             uint64_t side_count,
                             const si_rule_options *how,
                             uint64_t *replacements,
                             si_expr **out);

// Every way in which `pattern` matches the whole of f: a list of lists of equations `wildcard == value`.
SI_API si_result si_match(const si_expr *pattern, const si_expr *f, const si_expr *wildcards, si_expr **out);

// As si_match, for the parts of f: its subexpressions, and some of the terms or factors of those.
SI_API si_result si_match_parts(const si_expr *pattern, const si_expr *f, const si_expr *wildcards, si_expr **out);

// Solves an equation, or f = 0, for an unknown that may be compound. Gives a list of equations `unknown == root`,
// a multiple root as often as it counts. `complete` is optional and gets whether no real root is missing; of a
// periodic function the roots of one period are given. Without it, those come as families in a new integer symbol, and
// a root that may be missing gives SI_UNSOLVED.
SI_API si_result si_solve(const si_expr *f, const si_expr *unknown, bool *complete, si_expr **out);

// The list of all real roots from `lower` to `upper`, which may be infinite, as ascending doubles. f holds no symbol
// but x. Where a root can be neither shown nor excluded, the status is SI_UNSOLVED.
SI_API
si_result si_real_roots(const si_expr *f,
                        const si_expr *x,
                        const si_expr *lower,
                        const si_expr *upper,
                        si_expr **out);

// Solves a list of equations. Gives, for each solution, a list of equations in the order of the unknowns; one that
// is not determined equals itself. `complete` is optional and gets whether no real solution is missing; without it,
// one that may be gives SI_UNSOLVED.
SI_API si_result si_solve_system(const si_expr *equations, const si_expr *unknowns, bool *complete, si_expr **out);

// The limit as x tends to `point`, which may be Inf or -Inf, from an si_side_t. One that does not exist gives
// SI_UNDEFINED. One that depends on the sign of a parameter, or is not found, comes back as `limit(f,x,point,side)`.
SI_API si_result si_limit(const si_expr *f, const si_expr *x, const si_expr *point, int32_t side, si_expr **out);

// The terms below the power `order` of x - point, or of 1/x if the point is Inf or -Inf.
SI_API si_result si_series(const si_expr *f, const si_expr *x, const si_expr *point, int32_t order, si_expr **out);

// An antiderivative as a series: its terms below the power `order`, without a constant.
SI_API
si_result si_integrate_series(const si_expr *f,
                              const si_expr *x,
                              const si_expr *point,
                              int32_t order,
                              si_expr **out);

// The sign that f has for all values of its symbols that their assumptions allow.
SI_API si_result si_sign_of(const si_expr *f, si_sign_t *out);

// The derivative of the given order. x is a symbol, a dependent symbol or a derivative of one.
SI_API si_result si_differentiate(const si_expr *f, const si_expr *x, uint32_t order, si_expr **out);

// The matrix of first derivatives, a row for each function. Here and below, a vector is a list or a matrix.
SI_API si_result si_jacobian(const si_expr *functions, const si_expr *variables, si_expr **out);

// The column of first derivatives.
SI_API si_result si_gradient(const si_expr *f, const si_expr *variables, si_expr **out);

// The matrix of second derivatives.
SI_API si_result si_hessian(const si_expr *f, const si_expr *variables, si_expr **out);

// The entries of si_jacobian that are not 0 by their form, row by row and from left to right. Writes a list of three
// lists of equal length: the rows and the columns, counted from 0, and the entries. Compile the last to get their values.
SI_API
si_result si_sparse_jacobian(const si_expr *functions,
                             const si_expr *variables,
                             si_expr **out);

// The upper triangle of si_hessian with its diagonal, in the form of si_sparse_jacobian.
SI_API si_result si_sparse_hessian(const si_expr *f, const si_expr *variables, si_expr **out);

// The sum of the second derivatives by each variable.
SI_API si_result si_laplacian(const si_expr *f, const si_expr *variables, si_expr **out);

// The divergence of a field with one component for each variable.
SI_API si_result si_divergence(const si_expr *field, const si_expr *variables, si_expr **out);

// The curl of a field in three dimensions, as a column.
SI_API si_result si_curl(const si_expr *field, const si_expr *variables, si_expr **out);

// A point, given in the si_coordinates_t `from`, as a column in `to`.
SI_API si_result si_convert_coordinates(const si_expr *point, int32_t from, int32_t to, si_expr **out);

// Compiles a list of outputs as functions of a list of inputs. A matrix stands for its entries, row by row. An input
// is a symbol, or any other subexpression such as `y[t]` or `df(y[t],t)`.
//
// # Safety
// `how` has as many bytes as its `size` says.
SI_API
si_result si_compile(const si_expr *outputs,
                     const si_expr *inputs,
                     const si_compile_options *how,
                     si_compiled **out);

// Frees a compiled formula, and with it its si_function.
SI_API void si_compiled_free(si_compiled *compiled);

// The number of inputs. 0 for NULL.
SI_API uint64_t si_compiled_input_count(const si_compiled *compiled);

// The number of outputs. 0 for NULL.
SI_API uint64_t si_compiled_output_count(const si_compiled *compiled);

// Whether single calls run as machine code.
SI_API bool si_compiled_is_native(const si_compiled *compiled);

// The fastest way to a single value: call the result with this same handle. NULL for NULL.
SI_API si_function si_compiled_function(const si_compiled *compiled);

// Computes all outputs at one point.
//
// # Safety
// The arrays have a double for each input and for each output, and do not overlap.
SI_API si_result si_compiled_call(const si_compiled *compiled, const double *inputs, double *outputs);

// Computes `count` points in vector code. Output k of point p goes to `outputs[k*count + p]`.
//
// # Safety
// There is a column of `count` doubles for each input, and room in `outputs`, which overlaps none of them.
SI_API
si_result si_compiled_batch(const si_compiled *compiled,
                            const double *const *columns,
                            uint64_t count,
                            double *outputs);

// si_compiled_batch on floats. It computes in doubles, and rounds each output once.
//
// # Safety
// There is a column of `count` floats for each input, and room in `outputs`, which overlaps none of them.
SI_API
si_result si_compiled_batch_float(const si_compiled *compiled,
                                  const float *const *columns,
                                  uint64_t count,
                                  float *outputs);

// The source text, in an si_language_t, of a function `name` that computes what si_compile would, in real
// arithmetic. The parameter for the symbol x is `in_x`; no other text of a symbol's name reaches the code.
//
// # Safety
// `name` ends in a zero byte.
SI_API
si_result si_export(const si_expr *outputs,
                    const si_expr *inputs,
                    const char *name,
                    int32_t language,
                    char **out);

// si_export with options.
//
// # Safety
// `name` ends in a zero byte, and `how` has as many bytes as its `size` says.
SI_API
si_result si_export_with(const si_expr *outputs,
                         const si_expr *inputs,
                         const char *name,
                         int32_t language,
                         const si_export_options *how,
                         char **out);

// A context without declarations.
SI_API si_context *si_context_new(void);

// An independent copy, in constant time. NULL for NULL.
SI_API si_context *si_context_clone(const si_context *context);

// Frees a context. Expressions made through it stay valid. NULL is ignored.
SI_API void si_context_free(si_context *context);

// Declares the function `name` of one argument. The optional `derivative` is written in `parameter` and may call any
// declared function as `name[parameter]`. `values` is optional.
//
// # Safety
// `name` ends in a zero byte.
SI_API
si_result si_context_declare_function(si_context *context,
                                      const char *name,
                                      const si_expr *parameter,
                                      const si_expr *derivative,
                                      const si_function_values *values);

// Declares that `antiderivative` is the integral of `pattern` by x, for all constant values of the optional list of
// `wildcards` at which each of the optional list of `conditions` is positive. It then also serves pattern(a*x+b),
// pattern(u)*u' and polynomials times the pattern. A rule that fails the check by differentiation is refused.
SI_API
si_result si_context_declare_rule(si_context *context,
                                  const si_expr *pattern,
                                  const si_expr *x,
                                  const si_expr *antiderivative,
                                  const si_expr *wildcards,
                                  const si_expr *conditions);

// si_parse in which the declared functions may be called.
//
// # Safety
// `text` ends in a zero byte.
SI_API si_result si_context_parse(const si_context *context, const char *text, si_expr **out);

// f with each dependent symbol `name[u]` of a declared name made a call of that function.
SI_API si_result si_context_bind(const si_context *context, const si_expr *f, si_expr **out);

// si_integrate_with that tries the declared rules first.
//
// # Safety
// `how` has as many bytes as its `size` says.
SI_API
si_result si_context_integrate_with(const si_context *context,
                                    const si_expr *f,
                                    const si_expr *x,
                                    const si_integrate_options *how,
                                    si_outcome_t *outcome,
                                    si_expr **out);

// si_explain with options and the declared rules.
//
// # Safety
// `how` has as many bytes as its `size` says.
SI_API
si_result si_context_explain(const si_context *context,
                             const si_expr *f,
                             const si_expr *x,
                             const si_integrate_options *how,
                             si_step **out);

// The integral from `lower` to `upper`, which may be reversed, infinite or symbolic. A divergent one is Inf or -Inf,
// or else SI_DIVERGENT. A value that holds for some parameters only is `cases(value,condition,..,otherwise)`; what is
// not found comes back as `int(f,x,lower,upper)`.
SI_API
si_result si_integrate_definite(const si_expr *f,
                                const si_expr *x,
                                const si_expr *lower,
                                const si_expr *upper,
                                si_expr **out);

// Cauchy's principal value of the integral.
SI_API
si_result si_principal_value(const si_expr *f,
                             const si_expr *x,
                             const si_expr *lower,
                             const si_expr *upper,
                             si_expr **out);

// The integral by adaptive quadrature. f holds no symbol but x.
SI_API
si_result si_nintegrate(const si_expr *f,
                        const si_expr *x,
                        const si_expr *lower,
                        const si_expr *upper,
                        si_quadrature *out);

// si_nintegrate, which also says whether its error is a proved bound.
SI_API
si_result si_nintegrate_bounded(const si_expr *f,
                                const si_expr *x,
                                const si_expr *lower,
                                const si_expr *upper,
                                si_bounded_quadrature *out);

// The steps to the answer of si_integrate: those of a textbook where its rules suffice, otherwise the integrator's own.
SI_API si_result si_explain(const si_expr *f, const si_expr *x, si_step **out);

// The steps to the value of si_integrate_definite, whose errors it shares.
SI_API
si_result si_explain_definite(const si_expr *f,
                              const si_expr *x,
                              const si_expr *lower,
                              const si_expr *upper,
                              si_step **out);

// The rules by which f is differentiated.
SI_API si_result si_explain_derivative(const si_expr *f, const si_expr *x, si_step **out);

// Frees a whole solution. NULL is ignored.
SI_API void si_step_free(si_step *solution);

// Whether the step integrates or differentiates.
SI_API si_result si_step_operation(const si_step *of, si_operation_t *out);

// The name of the method, such as "substitution".
SI_API si_result si_step_method(const si_step *of, char **out);

// The si_step_part_t of a step.
SI_API si_result si_step_part(const si_step *of, int32_t part, si_expr **out);

// The number of steps that this one rests on; 0 for NULL.
SI_API uint64_t si_step_child_count(const si_step *of);

// One of the steps that this one rests on. It lasts as long as the whole solution; never free it.
SI_API si_result si_step_child(const si_step *of, uint64_t index, const si_step **out);

// The step and all below it as indented lines of plain text.
SI_API si_result si_step_to_string(const si_step *of, char **out);

// The step and all below it as an `align*` environment of LaTeX's amsmath.
SI_API si_result si_step_to_latex(const si_step *of, char **out);

// An antiderivative, checked by differentiation. What cannot be integrated comes back as `int(f,x)`.
SI_API si_result si_integrate(const si_expr *f, const si_expr *x, si_expr **out);

// si_integrate with options, and with the reason when there is no answer. `outcome` is optional.
//
// # Safety
// `how` has as many bytes as its `size` says.
SI_API
si_result si_integrate_with(const si_expr *f,
                            const si_expr *x,
                            const si_integrate_options *how,
                            si_outcome_t *outcome,
                            si_expr **out);

// The list of the antiderivatives of a list of integrands. Each gets the thread's whole work and memory; its deadline and
// cancel flag hold for the batch, which fails if any integrand does. `outcomes` is optional.
//
// # Safety
// `how` has as many bytes as its `size` says, and `outcomes` has room for one for each integrand.
SI_API
si_result si_integrate_batch(const si_expr *integrands,
                             const si_expr *x,
                             const si_integrate_options *how,
                             si_outcome_t *outcomes,
                             si_expr **out);

// The integral of f*e^(-s*t) from just below 0 to Inf, for all large s. That of an unknown function stays an integral.
// SI_UNSOLVED if it is not found, and SI_DIVERGENT if there is none.
SI_API si_result si_laplace(const si_expr *f, const si_expr *t, const si_expr *s, si_expr **out);

// The function of t > 0, with any impulses at 0, whose Laplace transform is f. SI_UNSOLVED if it is not found.
SI_API si_result si_inverse_laplace(const si_expr *f, const si_expr *s, const si_expr *t, si_expr **out);

// The integral of f*e^(-i*k*x) over the whole line, for real k; with impulses if f does not fade.
// SI_UNSOLVED if it is not found.
SI_API si_result si_fourier(const si_expr *f, const si_expr *x, const si_expr *k, si_expr **out);

// The integral of f*e^(i*k*x)/(2*pi) over the whole line, which undoes si_fourier.
SI_API si_result si_inverse_fourier(const si_expr *f, const si_expr *k, const si_expr *x, si_expr **out);

// The list [p, q, w] of the form (p y')' + (q + lambda w) y.
SI_API si_result si_eigenproblem_self_adjoint(const si_eigenproblem *problem, si_expr **out);

// The list [modes, characteristic]. A mode is a list of an eigenvalue and its normalised eigenfunction: single ones,
// then those that stand for each n = 1, 2, ... Without a closed form there is one mode, in terms of lambda, for each
// zero of the characteristic function.
SI_API si_result si_eigenproblem_spectrum(const si_eigenproblem *problem, const si_expr *n, si_expr **out);

// The first `count` eigenvalues of a problem without parameters.
//
// # Safety
// `out` has room for `count` doubles.
SI_API si_result si_eigenproblem_eigenvalues(const si_eigenproblem *problem, uint32_t count, double *out);

// The list of the first `count` modes: exact if they have a closed form, otherwise with doubles.
SI_API si_result si_eigenproblem_first_modes(const si_eigenproblem *problem, uint32_t count, si_expr **out);

// The list of the coefficients of f, one for each mode of si_eigenproblem_spectrum.
SI_API
si_result si_eigenproblem_coefficients(const si_eigenproblem *problem,
                                       const si_expr *f,
                                       const si_expr *n,
                                       si_expr **out);

// The sum of the first `count` terms of the eigenfunction expansion of f.
SI_API
si_result si_eigenproblem_expansion(const si_eigenproblem *problem,
                                    const si_expr *f,
                                    uint32_t count,
                                    si_expr **out);

// The first `count` terms of the solution of the equation with its right side, where lambda has the given value. At
// an eigenvalue there is a free constant, or no solution, which is SI_UNDEFINED.
SI_API
si_result si_eigenproblem_response(const si_eigenproblem *problem,
                                   const si_expr *value,
                                   uint32_t count,
                                   si_expr **out);

// Solves one equation, or a list of linear ones with constant coefficients for a list of unknowns. `conditions` is an
// optional list. The result is a list of equations, checked by substitution: the alternatives for one unknown, or one
// for each unknown of a system. It is empty if there is no solution; an equation that is not solved gives SI_UNSOLVED.
SI_API
si_result si_solve_ode(const si_expr *ode,
                       const si_expr *y,
                       const si_expr *x,
                       const si_expr *conditions,
                       si_expr **out);

// si_solve_ode with all that is known of the solutions. `known` is optional: a solution of the homogeneous part of a
// linear equation, by which its order is reduced.
SI_API
si_result si_solve_ode_with(const si_expr *ode,
                            const si_expr *y,
                            const si_expr *x,
                            const si_expr *conditions,
                            const si_expr *known,
                            si_ode_solution *out);

// Substitutes an explicit or implicit solution into the equation and into the optional list of conditions.
SI_API
si_result si_check_ode(const si_expr *ode,
                       const si_expr *y,
                       const si_expr *x,
                       const si_expr *solution,
                       const si_expr *conditions,
                       si_verdict_t *out);

// A function of x and y that is constant along each solution of a first-order equation.
SI_API si_result si_first_integral(const si_expr *ode, const si_expr *y, const si_expr *x, si_expr **out);

// The determinant of a list of functions and their derivatives.
SI_API si_result si_wronskian(const si_expr *functions, const si_expr *x, si_expr **out);

// The terms below the power `order` of the solution at an ordinary point. `conditions` is an optional list of all the
// initial values there; without it C1, C2, ... stand for them.
SI_API
si_result si_series_solution(const si_expr *ode,
                             const si_expr *y,
                             const si_expr *x,
                             const si_expr *point,
                             uint32_t order,
                             const si_expr *conditions,
                             si_expr **out);

// G(x,s), whose integral with f(s) solves L y = f under the conditions. L is the part of `ode` that holds y.
SI_API
si_result si_greens_function(const si_expr *ode,
                             const si_expr *y,
                             const si_expr *x,
                             const si_expr *conditions,
                             const si_expr *s,
                             si_expr **out);

// Writes x, y, dx, dy for each point of the grid, row by row from `y_min`. (dx, dy) is the unit tangent of a
// first-order equation, with dx >= 0, or two NaNs where there is none.
//
// # Safety
// `out` has room for `capacity` doubles. Four are needed for each point.
SI_API
si_result si_direction_field(const si_expr *ode,
                             const si_expr *y,
                             const si_expr *x,
                             const si_grid *grid,
                             uint64_t capacity,
                             double *out);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* SYMINTEGRATION_H */

// What the C header promises of every call: statuses, messages, untouched outputs and options that can grow.
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "symintegration.h"

static int failures = 0;

#define CHECK(holds) (void)((holds) || (printf("line %d: %s (%s)\n", __LINE__, #holds, si_last_error()), ++failures))

// Frees the expression.
static int prints(si_expr *f, int32_t notation, const char *wanted) {
    char *text = NULL;
    const int same = si_to_string(f, notation, &text) == SI_OK && strcmp(text, wanted) == 0;
    si_string_free(text);
    si_expr_free(f);
    return same;
}

static void failures_leave_outputs_alone(si_expr *x) {
    si_expr *out = x;
    char *text = NULL;
    int64_t whole = 7;
    CHECK(si_parse("x\xff", &out) == SI_INVALID_UTF8 && si_symbol("\xc3", &out) == SI_INVALID_UTF8);
    CHECK(si_parse("1 +* 2", &out) == SI_SYNTAX && strstr(si_last_error(), "column 4"));
    CHECK(si_rational(1, 0, &out) == SI_DIVISION_BY_ZERO && si_double(NAN, &out) == SI_UNDEFINED);
    CHECK(si_constant(-1, &out) == SI_INVALID_ARGUMENT && si_to_string(x, 99, &text) == SI_INVALID_ARGUMENT);
    CHECK(si_call("sine", x, &out) == SI_INVALID_ARGUMENT && si_operand(x, 0, &out) == SI_INDEX_OUT_OF_RANGE);
    CHECK(si_matrix(x, 0, &out) == SI_INVALID_ARGUMENT && si_matrix(x, 2, &out) == SI_INVALID_ARGUMENT);
    CHECK(si_list((const si_expr *const *)&x, UINT64_MAX, &out) == SI_INVALID_ARGUMENT);
    CHECK(si_to_integer(x, &whole) == SI_NOT_NUMERIC && si_integer_sqrt(x, &out) == SI_NOT_NUMERIC);
    CHECK(out == x && text == NULL && whole == 7);
}

static void options_can_grow(const si_expr *x) {
    struct {
        si_integrate_options known;
        uint32_t future;
    } newer = {{0}, 0};
    si_expr *f = NULL, *out = NULL;
    si_outcome_t outcome = SI_OUTCOME_NOT_FOUND;
    CHECK(si_parse("1/x", &f) == SI_OK);
    CHECK(si_integrate_with(f, x, &newer.known, NULL, &out) == SI_INVALID_ARGUMENT);
    newer.known.real = 1;
    newer.known.size = sizeof newer.known.size;
    CHECK(si_integrate_with(f, x, &newer.known, NULL, &out) == SI_OK && prints(out, SI_NOTATION_PLAIN, "ln(x)"));
    newer.known.size = sizeof newer;
    CHECK(si_integrate_with(f, x, &newer.known, &outcome, &out) == SI_OK && prints(out, SI_NOTATION_PLAIN, "ln(abs(x))"));
    CHECK(outcome == SI_OUTCOME_SOLVED);
    newer.future = 1;
    CHECK(si_integrate_with(f, x, &newer.known, NULL, &out) == SI_INVALID_ARGUMENT);
    si_expr_free(f);
}

static void sums_grow_in_place(const si_expr *x) {
    si_expr *sum = si_expr_clone(x), *before = NULL, *half = NULL, *out = NULL;
    CHECK(si_rational(1, 2, &half) == SI_OK && si_add_assign(sum, half) == SI_OK);
    before = si_expr_clone(sum);
    CHECK(si_add_assign(sum, sum) == SI_OK && si_kind(sum) == SI_KIND_SUM && si_operand_count(sum) == 2);
    CHECK(si_power(sum, half, &out) == SI_OK && prints(out, SI_NOTATION_CLASSIC, "(2*x+1)^(1/2)"));
    CHECK(prints(before, SI_NOTATION_PLAIN, "x + 1/2"));
    si_expr_free(half);
    si_expr_free(sum);
}

static void results_can_be_read_after_cancelling(const si_expr *x) {
    si_cancel_flag *flag = si_cancel_flag_new();
    si_expr *f = NULL, *out = NULL;
    CHECK(si_parse("sin(x)", &f) == SI_OK && si_set_budget(NULL, flag) == SI_OK && !si_cancel_flag_is_raised(flag));
    CHECK(si_cancel_flag_set(flag, true) == SI_OK && si_cancel_flag_is_raised(flag));
    CHECK(si_integrate(f, x, &out) == SI_CANCELLED && si_operand(f, 0, &out) == SI_OK);
    CHECK(si_set_budget(NULL, NULL) == SI_OK && prints(out, SI_NOTATION_PLAIN, "x"));
    si_expr_free(f);
    si_cancel_flag_free(flag);
}

int main(void) {
    si_expr *x = NULL;
    CHECK(si_symbol("x", &x) == SI_OK && si_version()[0] >= '0');
    failures_leave_outputs_alone(x);
    options_can_grow(x);
    sums_grow_in_place(x);
    results_can_be_read_after_cancelling(x);
    si_expr_free(x);
    return failures != 0;
}

// usage: answers < TABLE   Prints the answer to each row of a table in tests/data. Rows of six columns have bounds.
#include <stdio.h>
#include <string.h>

#include "symintegration.h"

enum { INTEGRAND = 1, VARIABLE, LOWER, UPPER, MOST_COLUMNS = 6 };

static void answer(char *const *columns, bool has_bounds) {
    si_expr *parts[MOST_COLUMNS] = {NULL}, *integral = NULL;
    char *text = NULL;
    si_result result = SI_OK;
    for (int k = INTEGRAND; k <= (has_bounds ? UPPER : VARIABLE) && result == SI_OK; ++k) result = si_parse(columns[k], &parts[k]);
    if (result == SI_OK) {
        result = has_bounds ? si_integrate_definite(parts[INTEGRAND], parts[VARIABLE], parts[LOWER], parts[UPPER], &integral)
                            : si_integrate(parts[INTEGRAND], parts[VARIABLE], &integral);
    }
    if (result == SI_OK) result = si_to_string(integral, SI_NOTATION_PLAIN, &text);
    printf("%s\t%s\n", columns[0], result == SI_OK ? text : si_last_error());
    si_string_free(text);
    si_expr_free(integral);
    for (int k = 0; k < MOST_COLUMNS; ++k) si_expr_free(parts[k]);
}

int main(void) {
    static char line[1 << 16];
    if (!fgets(line, sizeof line, stdin)) return 1;
    while (fgets(line, sizeof line, stdin)) {
        char *columns[MOST_COLUMNS];
        int count = 0;
        for (char *column = strtok(line, "\t\r\n"); column && count < MOST_COLUMNS; column = strtok(NULL, "\t\r\n")) {
            columns[count++] = column;
        }
        if (count <= VARIABLE) return 1;
        answer(columns, count == MOST_COLUMNS);
    }
    return 0;
}

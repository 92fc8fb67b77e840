// Loads, uses and unloads the library a thousand times and more, each time on a thread that ends afterwards.
// There are more rounds than a process has thread-local keys, and no round may leave memory or a mapping behind.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <malloc.h>
#include <pthread.h>
#include <stdio.h>

#include "symintegration.h"

#define API(name) ((__typeof__(&name))dlsym(library, #name))

static bool use(void *library, int round) {
    si_integrate_options how = {.size = sizeof how, .threads = 4};
    si_budget brief = {.size = sizeof brief, .microseconds = 20000};
    si_expr *list = NULL, *x = NULL, *answers = NULL, *power = NULL, *expanded = NULL;
    bool ok = !API(si_parse)(round % 2 ? "[x, cos(x), x^2]" : "[x]", &list) && !API(si_symbol)("x", &x) &&
              !API(si_integrate_batch)(list, x, &how, NULL, &answers);
    // A stopped call leaves what it has built to be freed later.
    if (round % 100 == 99) {
        ok = ok && !API(si_parse)("(x+y+z+w+v)^70", &power) && !API(si_push_budget)(&brief, NULL) &&
             API(si_expand)(power, &expanded) == SI_DEADLINE_PASSED && !API(si_pop_budget)();
    }
    si_expr *handles[] = {list, x, answers, power};
    for (int k = 0; k < 4; ++k) API(si_expr_free)(handles[k]);
    return ok;
}

static const char *path;

static void *load_use_unload(void *round) {
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    const bool ok = library && use(library, *(int *)round) && dlclose(library) == 0;
    return ok && !dlopen(path, RTLD_NOW | RTLD_NOLOAD) ? round : NULL;
}

static int count_mappings(void) {
    FILE *maps = fopen("/proc/self/maps", "r");
    int count = 0;
    for (int c; (c = fgetc(maps)) != EOF;) count += c == '\n';
    fclose(maps);
    return count;
}

int main(int count, char **arguments) {
    path = arguments[count - 1];
    // One arena, so that threads add no mappings; and a small stack, so that the library borrows one.
    mallopt(M_ARENA_MAX, 1);
    pthread_attr_t small;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, 256 << 10);
    const int warm = 10, rounds = 1100;
    size_t bytes = 0;
    int mappings = 0;
    for (int round = 0; round < rounds; ++round) {
        if (round == warm) bytes = mallinfo2().uordblks, mappings = count_mappings();
        pthread_t thread;
        void *ok = NULL;
        if (pthread_create(&thread, &small, load_use_unload, &round) || pthread_join(thread, &ok) || !ok) {
            printf("round %d fails\n", round);
            return 1;
        }
    }
    const long more_bytes = (long)(mallinfo2().uordblks - bytes), more_mappings = count_mappings() - mappings;
    printf("%ld more bytes and %ld more mappings\n", more_bytes, more_mappings);
    // The C library keeps the stacks and the variables of a few threads. The least leak is 32 bytes a round.
    return more_bytes > 16 * rounds || more_mappings > 20;
}

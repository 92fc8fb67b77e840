// A host that knows nothing of the library. It loads, uses and unloads the plug-in, on threads that outlive each load:
// cc host.c -pthread -ldl -o host && ./host ./plugin.so
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>

static void *use_once(void *path) {
    void *plugin = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!plugin) {
        puts(dlerror());
        return NULL;
    }
    const char *(*antiderivative_at)(const char *, double, double *);
    *(void **)&antiderivative_at = dlsym(plugin, "antiderivative_at");
    const char *const formulas[] = {"x*exp(x)", "1/0"};
    for (int k = 0; k < 2; ++k) {
        double value;
        const char *error = antiderivative_at(formulas[k], 2, &value);
        if (error) {
            printf("%s: %s\n", formulas[k], error);
        } else {
            printf("%s: %.6f\n", formulas[k], value);
        }
    }
    dlclose(plugin);
    return NULL;
}

int main(int argc, char **argv) {
    pthread_t thread;
    if (argc != 2) return 2;
    use_once(argv[1]);
    return pthread_create(&thread, NULL, use_once, argv[1]) || pthread_join(thread, NULL);
}

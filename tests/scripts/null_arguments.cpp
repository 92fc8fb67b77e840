// Calls every C function with NULL in each pointer position. list_functions.awk lists the functions in functions.inc.
#include <cstdio>
#include <initializer_list>
#include <tuple>
#include <type_traits>
#include <utility>

#include "symintegration.h"

static si_expr *x;
static si_compiled *compiled;
static si_step *step;
static int failures = 0;

template <class T, class = void> constexpr bool is_options = false;
template <class T> constexpr bool is_options<T, std::void_t<decltype(T::size)>> = true;

template <class T, class... Choices> constexpr bool is_one_of = (std::is_same_v<T, Choices> || ...);

// A good argument of each type. Whatever a call may keep or free is made anew.
template <class T> T valid() {
    using Target = std::remove_const_t<std::remove_pointer_t<T>>;
    if constexpr (!std::is_pointer_v<T>) {
        return 1;
    } else if constexpr (std::is_same_v<Target, si_expr>) {
        return si_expr_clone(x);
    } else if constexpr (std::is_same_v<T, const si_compiled *>) {
        return compiled;
    } else if constexpr (std::is_same_v<T, const si_step *>) {
        return step;
    } else if constexpr (std::is_same_v<Target, si_context>) {
        return si_context_new();
    } else if constexpr (std::is_same_v<Target, si_eigenproblem>) {
        static const si_eigenproblem problem = {x, x, x, x, x};
        return &problem;
    } else if constexpr (std::is_same_v<Target, si_cancel_flag>) {
        return si_cancel_flag_new();
    } else if constexpr (std::is_same_v<T, const char *>) {
        return "7";
    } else if constexpr (std::is_same_v<T, const si_writer *>) {
        static const si_writer writer = {nullptr, [](void *, const char *, uint64_t) {}, [](void *, int64_t) {},
                                         [](void *, double) {}};
        return &writer;
    } else if constexpr (std::is_pointer_v<Target> && std::is_const_v<std::remove_pointer_t<T>>) {
        static const Target one[] = {valid<Target>()};
        return one;
    } else if constexpr (is_options<Target>) {
        static Target options;
        options.size = sizeof options;
        return &options;
    } else if constexpr (std::is_scalar_v<Target> || is_one_of<Target, si_complex, si_quadrature, si_bounded_quadrature, si_ode_solution, si_grid>) {
        static Target room[16];
        return room;
    } else {
        return nullptr;
    }
}

// Options, the cancel flag of the budget, and any output before the last may be left out.
template <class T> bool is_optional(bool is_last) {
    using Target = std::remove_pointer_t<T>;
    return is_options<Target> || (is_last && std::is_same_v<T, const si_cancel_flag *>) ||
           (!is_last && std::is_scalar_v<Target> && !std::is_const_v<Target>);
}

template <std::size_t position, class Result, class... Args> void probe_at(Result (*function)(Args...), const char *name) {
    using Pointer = std::tuple_element_t<position, std::tuple<Args...>>;
    if constexpr (std::is_pointer_v<Pointer>) {
        std::tuple<Args...> arguments(valid<Args>()...);
        if constexpr (std::is_same_v<Result, si_result>) {
            const si_result good = std::apply(function, arguments);
            std::get<position>(arguments) = nullptr;
            const si_result bad = std::apply(function, arguments);
            const bool is_refused = bad == SI_NULL_ARGUMENT || (good != SI_OK && bad == good);
            if (is_optional<Pointer>(position + 1 == sizeof...(Args)) ? bad == SI_INTERNAL : !is_refused || !*si_last_error()) {
                std::printf("%s with NULL as argument %zu gives %d\n", name, position + 1, bad);
                ++failures;
            }
        } else {
            std::get<position>(arguments) = nullptr;
            std::apply(function, arguments);
        }
    }
}

template <class Function, std::size_t... positions>
void probe_each([[maybe_unused]] Function function, [[maybe_unused]] const char *name, std::index_sequence<positions...>) {
    (probe_at<positions>(function, name), ...);
}

template <class Result, class... Args>
void visit(Result (*function)(Args...), const char *name, std::initializer_list<const char *>) {
    probe_each(function, name, std::index_sequence_for<Args...>());
}

int main() {
    if (si_symbol("x", &x) || si_compile(x, x, nullptr, &compiled) || si_explain(x, x, &step)) return 1;
#include "functions.inc"
    return failures != 0;
}

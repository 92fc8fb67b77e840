// Calls of every C function with large and heavily shared arguments, for budgets.cpp and benches/functions.cpp.
// list_functions.awk writes functions.inc from the header, so no function can be left out.
#ifndef SYMINTEGRATION_TESTS_HEAVY_CALLS_HPP
#define SYMINTEGRATION_TESTS_HEAVY_CALLS_HPP

#include <cstdio>
#include <cstdlib>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "symintegration.h"

// They take no more time than it takes to copy their direct arguments, or only run a compiled formula.
// Any other function must obey the budget.
const std::set<std::string> without_budget = {
    "si_cancel_flag_free", "si_cancel_flag_is_raised", "si_cancel_flag_new", "si_cancel_flag_set", "si_classic_symbol",
    "si_column_count", "si_compiled_batch", "si_compiled_batch_float", "si_compiled_call", "si_compiled_free",
    "si_compiled_function", "si_compiled_input_count", "si_compiled_is_native", "si_compiled_output_count",
    "si_constant", "si_context_clone", "si_context_free", "si_context_new", "si_domain_of", "si_double", "si_equation",
    "si_expr_clone", "si_expr_free", "si_hash", "si_integer", "si_is_commuting", "si_is_expanded", "si_kind",
    "si_last_error", "si_list", "si_matrix", "si_name", "si_operand", "si_operand_count", "si_pop_budget",
    "si_push_budget", "si_rational", "si_release_memory", "si_rule", "si_set_budget", "si_step_child",
    "si_step_child_count", "si_step_free", "si_step_method", "si_step_operation", "si_step_part", "si_string_free",
    "si_symbol", "si_symbol_in", "si_unique_symbol", "si_version"};

// The handles made here are never freed.
template <class Function, class... Args> si_expr *made(Function function, Args... args) {
    si_expr *value = nullptr;
    if (function(args..., &value) == SI_OK) return value;
    std::printf("cannot build an argument: %s\n", si_last_error());
    std::exit(1);
}

inline si_expr *parsed(const std::string &text) { return made(si_parse, text.c_str()); }
inline si_expr *listed(const std::vector<const si_expr *> &items) { return made(si_list, items.data(), items.size()); }

// `pattern` for each k below `count`, with k for each #.
inline std::string repeated(const std::string &pattern, const char *separator, int count) {
    std::string text;
    for (int k = 0; k < count; ++k) {
        text += k ? separator : "";
        for (const char c : pattern) text += c == '#' ? std::to_string(k) : std::string(1, c);
    }
    return text;
}

// Each level holds the one below twice.
inline si_expr *tower(si_expr *f, int levels) {
    while (levels-- > 0) f = made(si_add, made(si_call, "sin", f), made(si_call, "cos", f));
    return f;
}

// Too deep for any stack, if a function recurses on it.
inline si_expr *chain(si_expr *f, const std::vector<decltype(&si_add)> &operations) {
    si_expr *const operand = parsed("a");
    for (std::size_t k = 0; k < 30000; ++k) {
        const auto operation = operations[k % operations.size()];
        f = operation ? made(operation, f, operand) : made(si_call, "sin", f);
    }
    return f;
}

inline si_result enlisted(const si_expr *f, const si_expr *, si_expr **out) { return si_list(&f, 1, out); }
inline si_result boxed(const si_expr *f, const si_expr *, si_expr **out) { return si_matrix(listed({f}), 1, out); }
inline si_result raised(const si_expr *f, const si_expr *base, si_expr **out) { return si_power(base, f, out); }

// The kinds of heavy expression, with `width` terms in the wide ones.
inline std::map<std::string, si_expr *> heavy_expressions(int width) {
    const std::string long_sum = "x+" + repeated("a#", "+", width);
    si_expr *products = parsed("x"), *whole = made(si_symbol_in, "j", SI_DOMAIN_INTEGER), *deep = parsed("x"), *growing = parsed(long_sum);
    for (int k = 0; k < 50; ++k) {
        products = made(si_multiply, made(si_add, products, parsed("1")), made(si_add, products, parsed("a")));
        whole = made(si_multiply, made(si_add, whole, parsed("1")), made(si_add, whole, parsed("2")));
    }
    for (int k = 0; k < 240; ++k) deep = made(si_call, "sin", made(si_add, deep, parsed("1")));
    for (int k = 0; k < 2; ++k) si_add_assign(growing, tower(parsed("x"), 50));
    return {{"a tower", tower(parsed("x"), 50)},
            {"a constant tower", tower(parsed("1/3"), 50)},
            {"a tower of doubles", tower(parsed("0.5*x"), 50)},
            {"a tower of products", products},
            {"a tower of integers", made(si_multiply, whole, parsed("pi"))},
            {"a tower on a long sum", tower(parsed(long_sum), 30)},
            {"a tower on a long name", tower(parsed("x*" + std::string(width, 'a')), 30)},
            {"a tower on a long number", tower(parsed("x*3^200000/7^100000"), 30)},
            {"a deep nest", deep},
            {"a chain of calls", chain(parsed("x"), {nullptr})},
            {"a constant chain", chain(parsed("0.5*sin(1)"), {nullptr})},
            {"a chain of sums and products", chain(parsed("x"), {si_add, si_multiply})},
            {"a chain of powers", chain(parsed("x"), {raised})},
            {"a chain of lists", chain(parsed("x"), {enlisted})},
            {"a chain of matrices", chain(parsed("x"), {boxed})},
            {"a long sum", parsed(long_sum)},
            {"a long polynomial", parsed(repeated("#*x^#", "+", width))},
            {"a long product", parsed("x*" + repeated("a#", "*", width))},
            {"a long list", parsed("[" + repeated("a#", ",", width) + "]")},
            {"a growing sum", growing},
            {"a high power", parsed("(x+a+b+c+1)^60")},
            {"a long integer", parsed("3^600000+1")},
            {"a large matrix", made(si_matrix, parsed("[" + repeated("x+a#", ",", 3600) + "]"), 60)}};
}

class HeavyCalls {
public:
    // Gets the name of the function, a description of the arguments, and the call.
    using Runner = std::function<void(const std::string &, const std::string &, const std::function<si_result()> &)>;

    // Two sets, so that equal arguments share no node.
    explicit HeavyCalls(int width) : heavy_(heavy_expressions(width)), twins_(heavy_expressions(width)) {
        long_text_ = repeated("sin(a#)", "+", width);
        if (si_explain(parsed("x*exp(x)"), parsed("x"), &step_) != SI_OK) std::exit(1);
    }

    void run(const Runner &runner) {
        runner_ = runner;
#include "functions.inc"
    }

private:
    using Names = std::vector<std::string>;
    // The position that stands for all.
    static constexpr std::size_t everywhere = 99;

    std::map<std::string, si_expr *> heavy_, twins_;
    std::string long_text_;
    si_step *step_ = nullptr;
    Runner runner_;
    std::vector<si_expr *> outputs_ = std::vector<si_expr *>(8);

    // What gets a call past the checks of its arguments, by the name of the parameter.
    static si_expr *ordinary(const std::string &name) {
        static const std::map<std::string, const char *> texts = {
            {"y", "y[x]"}, {"ode", "df(y[x],x,x)+y[x]"}, {"conditions", "[]"}, {"known", "sin(x)"}, {"lower", "0"},
            {"upper", "1"}, {"point", "0"}, {"n", "n"}, {"s", "s"}, {"t", "t"}, {"k", "k"}, {"wildcards", "a"},
            {"rules", "x == 2"}, {"values", "x == 2"}, {"to", "2"}};
        return parsed(texts.count(name) ? texts.at(name) : "x");
    }

    // The heavy expression in the form that the parameter wants.
    static si_expr *shaped(const std::string &name, si_expr *f) {
        si_expr *value = si_expr_clone(f);
        if (name == "ode") si_add(parsed("df(y[x],x)+y[x]"), f, &value);
        if (name == "rules" || name == "values") si_equation(parsed("x"), f, &value);
        if (name == "m" && si_column_count(f) == 0) si_matrix(listed({f, parsed("1"), parsed("x"), f}), 2, &value);
        return value;
    }

    template <class T> T argument(const std::string &name, std::size_t position, si_expr *heavy) {
        using Target = std::remove_const_t<std::remove_pointer_t<T>>;
        if constexpr (!std::is_pointer_v<T>) {
            const int value = heavy && (name == "order" || name == "n") ? 1000000000 : name == "side_count" ? 2 : 1;
            return static_cast<T>(value);
        } else if constexpr (std::is_same_v<Target, si_expr>) {
            return heavy ? shaped(name, heavy) : ordinary(name);
        } else if constexpr (std::is_same_v<T, const si_expr *const *>) {
            static const si_expr *const sides[] = {parsed("x"), parsed("2")};
            return sides;
        } else if constexpr (std::is_same_v<T, si_expr **>) {
            return &outputs_.at(position);
        } else if constexpr (std::is_same_v<T, const char *>) {
            return name == "text" ? (heavy ? long_text_.c_str() : "x") : name == "digits" ? "7" : "sin";
        } else if constexpr (std::is_same_v<Target, si_context>) {
            return si_context_new();
        } else if constexpr (std::is_same_v<T, const si_step *>) {
            return step_;
        } else if constexpr (std::is_same_v<T, const si_eigenproblem *>) {
            si_expr *ode = parsed("df(y[x],x,x)+l*y[x]"), *term = nullptr;
            if (heavy && si_multiply(heavy, ordinary("y"), &term) == SI_OK) si_add(ode, term, &ode);
            return new si_eigenproblem{ode, ordinary("y"), parsed("x"), parsed("l"), parsed("[y[0] == 0, y[1] == 0]")};
        } else if constexpr (std::is_same_v<T, const si_writer *>) {
            static const si_writer writer = {nullptr, [](void *, const char *, uint64_t) {}, [](void *, int64_t) {},
                                             [](void *, double) {}};
            return &writer;
        } else if constexpr (std::is_same_v<T, const si_grid *>) {
            static const si_grid grid = {0, 1, 0, 1, 1, 1};
            return &grid;
        } else if constexpr (std::is_const_v<std::remove_pointer_t<T>>) {
            return nullptr;  // options
        } else {
            alignas(16) static char room[1 << 20];
            return reinterpret_cast<T>(room);
        }
    }

    template <class Result, class... Args, std::size_t... positions>
    void call(Result (*function)(Args...), const char *name, const Names &names, std::size_t loaded,
              const std::string &kind, std::index_sequence<positions...>) {
        [[maybe_unused]] const auto heavy = [&](std::size_t position) -> si_expr * {
            if (loaded != position && loaded != everywhere) return nullptr;
            return (position % 2 ? twins_ : heavy_).at(kind);
        };
        const std::tuple<Args...> arguments{argument<Args>(names[positions], positions, heavy(positions))...};
        runner_(name, kind + " as " + (loaded == everywhere ? "each argument" : names[loaded]), [&] {
            if constexpr (std::is_same_v<Result, si_result>) return std::apply(function, arguments);
            else return std::apply(function, arguments), SI_OK;
        });
        for (si_expr *&output : outputs_) si_expr_free(std::exchange(output, nullptr));
    }

    template <class Result, class... Args> void visit(Result (*function)(Args...), const char *name, const Names &names) {
        constexpr bool has_status = std::is_same_v<Result, si_result>;
        constexpr bool takes_expression = (std::is_same_v<Args, const si_expr *> || ...);
        if (without_budget.count(name) && !takes_expression) return;
        if (!without_budget.count(name) && !has_status) {
            std::printf("%s cannot report that its budget has ended\n", name);
            std::exit(1);
        }
        if constexpr (has_status || takes_expression) {
            const std::vector<bool> is_expression = {std::is_same_v<Args, const si_expr *>...};
            for (const auto &heavy : heavy_) {
                call(function, name, names, everywhere, heavy.first, std::index_sequence_for<Args...>());
                for (std::size_t k = 0; k < names.size() && names.size() > 2; ++k) {
                    if (!is_expression[k] && names[k] != "problem" && names[k] != "order") continue;
                    call(function, name, names, k, heavy.first, std::index_sequence_for<Args...>());
                }
            }
        }
    }
};

#endif

// A user's own functions and rules of integration.
#ifndef SYMINTEGRATION_CONTEXT_HPP
#define SYMINTEGRATION_CONTEXT_HPP
#include "detail/hide_macros.h"

#include "calculus.hpp"
#include "explain.hpp"

namespace symintegration {

// Declarations affect only the calls made through their context. Threads may share one while none of them declares.
class Context {
public:
    Context() : handle_(si_context_new()) {}
    Context(const Context &other) : handle_(si_context_clone(other.handle_)) {}
    ~Context() { si_context_free(handle_); }

    Context &operator=(Context other) {
        std::swap(handle_, other.handle_);
        return *this;
    }

    // Declares the function `name` of one argument. The derivative is written in `parameter`, and may call any
    // declared function as name[parameter].
    void declare_function(const std::string &name, const Symbolic &parameter, const Symbolic &derivative) {
        if (is_usable(derivative)) declare(name, parameter, derivative.handle());
    }

    // `value` maps a double to a double. It is copied, may be called from any thread, and must not throw.
    template <class Value>
    void declare_function(const std::string &name, const Symbolic &parameter, const Symbolic &derivative, Value value) {
        if (is_usable(derivative)) declare(name, parameter, derivative.handle(), std::move(value));
    }

    // A function whose derivative is not known: with values, and without.
    template <class Value> void declare_function(const std::string &name, Value value) {
        declare(name, "u", nullptr, std::move(value));
    }
    void declare_function(const std::string &name) { declare(name, "u", nullptr); }

    // It then also serves f(a*x+b), f(u)*u' and polynomials times f.
    void declare_antiderivative(const Symbolic &f, const Symbolic &x, const Symbolic &antiderivative) {
        declare_rule(f, x, antiderivative, {});
    }

    // The rule holds for all constant values of the wildcards at which each condition is positive. Its right side
    // may hold further integrals. A rule that fails the check by differentiation is refused.
    void declare_rule(const Symbolic &pattern, const Symbolic &x, const Symbolic &antiderivative,
                      const std::vector<Symbolic> &wildcards, const std::vector<Symbolic> &conditions = {}) {
        using detail::argument;
        detail::check(detail::call_c(si_context_declare_rule, handle_, argument(pattern), argument(x),
                                     argument(antiderivative), argument(wildcards), argument(conditions)));
    }

    // Reads a formula in which the declared functions may be called.
    Symbolic parse(const std::string &text) const { return detail::make(si_context_parse, handle_, text); }

    // Makes each dependent symbol name[u] of a declared name a call, which df and double() then understand.
    Symbolic bind(const Symbolic &f) const { return detail::make(si_context_bind, handle_, f); }

    Antiderivative integrate_with(const Symbolic &f, const Symbolic &x, const Options &options = Options()) const {
        return detail::antiderivative(options, si_context_integrate_with, handle_, f, x);
    }

    Symbolic integrate(const Symbolic &f, const Symbolic &x) const { return integrate_with(f, x).value; }

    Explanation explain(const Symbolic &f, const Symbolic &x, const Options &options = Options()) const {
        const si_integrate_options how = detail::c_options(options);
        return Explanation::adopt(detail::get<si_step *>(si_context_explain, handle_, f, x, &how));
    }

private:
    si_context *handle_;

    static bool is_usable(const Symbolic &f) { return detail::check(f.valid() ? SI_OK : SI_NULL_ARGUMENT); }

    void declare(const std::string &name, const Symbolic &parameter, const si_expr *derivative) {
        detail::check(si_context_declare_function(handle_, detail::argument(name), parameter.handle(), derivative, nullptr));
    }

    template <class Value>
    void declare(const std::string &name, const Symbolic &parameter, const si_expr *derivative, Value value) {
        // These may throw, so they come before the copy that only the library frees.
        const char *text = detail::argument(name);
        const detail::Handle variable = parameter.handle();
        const si_function_values values = {
            new Value(std::move(value)),
            [](void *data, double argument) noexcept -> double { return (*static_cast<Value *>(data))(argument); },
            [](void *data) { delete static_cast<Value *>(data); }};
        detail::check(si_context_declare_function(handle_, text, variable, derivative, &values));
    }
};

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

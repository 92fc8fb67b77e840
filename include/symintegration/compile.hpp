// Formulas as fast functions of doubles, and as source text.
#ifndef SYMINTEGRATION_COMPILE_HPP
#define SYMINTEGRATION_COMPILE_HPP
#include "detail/hide_macros.h"

#include <initializer_list>
#include <limits>
#include <memory>

#include "symbolic.hpp"

namespace symintegration {

// How single calls run. Where the system refuses executable memory, jit falls back to the interpreter.
enum class Backend { jit, interpreter };

// What is to be compiled: one formula, a matrix row by row, or several of those.
class Formulas {
public:
    Formulas(const Symbolic &f) : items(1, f) {}
    Formulas(std::vector<Symbolic> several) : items(std::move(several)) {}
    Formulas(std::initializer_list<Symbolic> several) : items(several) {}
    template <class T, detail::when<std::is_arithmetic<T>::value> = 0> Formulas(T constant) : items(1, constant) {}

    std::vector<Symbolic> items;
};

// Immutable, cheap to copy and shared freely between threads. A call neither allocates nor locks.
// A single call computes in the caller's floating-point state, which must mask traps.
// A value that is not real is NaN, as is every value of a default-constructed object.
class Compiled {
public:
    Compiled() noexcept : function_(nothing) {}
    // Takes over a handle from the C API.
    explicit Compiled(si_compiled *handle)
        : handle_(handle, si_compiled_free), function_(handle ? si_compiled_function(handle) : nothing) {}
    // Declaring these keeps a moved-from object usable.
    Compiled(const Compiled &) = default;
    Compiled &operator=(const Compiled &) = default;

    // The first output, from one value for each input.
    double operator()(const double *inputs) const { return function_(handle_.get(), inputs); }

    // All outputs. The arrays must not overlap.
    void operator()(const double *inputs, double *outputs) const {
        detail::check(si_compiled_call(handle(), inputs, outputs));
    }

    // `count` points, from a column for each input. Output k of point p goes to out[k*count + p].
    void batch(const double *const *columns, double *out, std::size_t count) const {
        detail::check(si_compiled_batch(handle(), columns, count, out));
    }

    std::size_t input_count() const { return si_compiled_input_count(handle()); }
    std::size_t output_count() const { return si_compiled_output_count(handle()); }
    Backend backend() const { return si_compiled_is_native(handle()) ? Backend::jit : Backend::interpreter; }
    bool valid() const { return handle() != nullptr; }
    const si_compiled *handle() const { return handle_.get(); }

private:
    static double nothing(const si_compiled *, const double *) { return std::numeric_limits<double>::quiet_NaN(); }

    std::shared_ptr<si_compiled> handle_;
    si_function function_;
};

// An input is a symbol, or any other subexpression such as y[t] or df(y[t],t). The outputs share their common parts.
inline Compiled compile(const Formulas &outputs, const std::vector<Symbolic> &inputs, Backend backend = Backend::jit) {
    si_compile_options options = detail::default_options<si_compile_options>();
    options.interpret = backend == Backend::interpreter;
    return Compiled(detail::get<si_compiled *>(si_compile, outputs.items, inputs, &options));
}

inline Status try_compile(const Formulas &outputs, const std::vector<Symbolic> &inputs, Compiled &out) {
    return attempt([&] { detail::assign_valid(out, compile(outputs, inputs)); });
}

// A C99 function `name` in doubles that needs only <math.h>. Several outputs go to an array, its last parameter.
inline std::string to_c(const Formulas &outputs, const std::vector<Symbolic> &inputs, const std::string &name) {
    return detail::make_string(si_export, outputs.items, inputs, name, SI_LANGUAGE_C);
}

// The same in GLSL, in floats.
inline std::string to_glsl(const Formulas &outputs, const std::vector<Symbolic> &inputs, const std::string &name) {
    return detail::make_string(si_export, outputs.items, inputs, name, SI_LANGUAGE_GLSL);
}

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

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

// What is done for accuracy. With full care, digits that would cancel are kept and a removable singularity has its
// limit. With none, the formula is computed as it is written.
enum class Care { full, none };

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

    // The same on floats; it computes in doubles. As a template it leaves null pointers to the overload above.
    template <class = void> void batch(const float *const *columns, float *out, std::size_t count) const {
        detail::check(si_compiled_batch_float(handle(), columns, count, out));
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
inline Compiled compile(const Formulas &outputs, const std::vector<Symbolic> &inputs, Backend backend, Care care) {
    si_compile_options options = detail::default_options<si_compile_options>();
    options.interpret = backend == Backend::interpreter;
    options.as_written = care == Care::none;
    return Compiled(detail::get<si_compiled *>(si_compile, outputs.items, inputs, &options));
}

inline Compiled compile(const Formulas &outputs, const std::vector<Symbolic> &inputs, Backend backend = Backend::jit) {
    return symintegration::compile(outputs, inputs, backend, Care::full);
}

// As a template it leaves a last argument {} to the overload above.
template <class = void> Compiled compile(const Formulas &outputs, const std::vector<Symbolic> &inputs, Care care) {
    return symintegration::compile(outputs, inputs, Backend::jit, care);
}

inline Status try_compile(const Formulas &outputs, const std::vector<Symbolic> &inputs, Compiled &out) {
    return attempt([&] { detail::assign_valid(out, compile(outputs, inputs)); });
}

namespace detail {

inline std::string exported(const Formulas &outputs, const std::vector<Symbolic> &inputs, const std::string &name,
                            si_language_t language, Care care) {
    si_export_options options = default_options<si_export_options>();
    options.as_written = care == Care::none;
    return make_string(si_export_with, outputs.items, inputs, name, language, &options);
}

}  // namespace detail

#define SYMINTEGRATION_EXPORT(function, language)                                                                      \
    inline std::string function(const Formulas &outputs, const std::vector<Symbolic> &inputs, const std::string &name, \
                                Care care) {                                                                           \
        return detail::exported(outputs, inputs, name, language, care);                                                \
    }                                                                                                                  \
    inline std::string function(const Formulas &outputs, const std::vector<Symbolic> &inputs,                          \
                                const std::string &name) {                                                             \
        return detail::exported(outputs, inputs, name, language, Care::full);                                          \
    }

// to_c(outputs, inputs, name) and to_c(outputs, inputs, name, care) give a C99 function `name` in doubles that needs
// only <math.h>. Several outputs go to an array, its last parameter.
SYMINTEGRATION_EXPORT(to_c, SI_LANGUAGE_C)
// The same in the shading languages, in floats. In WGSL the function returns the array.
SYMINTEGRATION_EXPORT(to_glsl, SI_LANGUAGE_GLSL)
SYMINTEGRATION_EXPORT(to_hlsl, SI_LANGUAGE_HLSL)
SYMINTEGRATION_EXPORT(to_wgsl, SI_LANGUAGE_WGSL)
#undef SYMINTEGRATION_EXPORT

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

// What the value types share: ownership of C handles, and the traits that relate the types.
#ifndef SYMINTEGRATION_HANDLE_HPP
#define SYMINTEGRATION_HANDLE_HPP
#include "hide_macros.h"

#include <climits>
#include <cstdint>
#include <limits>
#include <string>
#include <type_traits>

#include "../error.hpp"

namespace symintegration {
namespace detail {

template <bool condition, class Result = int> using when = typename std::enable_if<condition, Result>::type;

// A parameter of this type takes no part in deduction, so 2 serves for a double.
template <class T> using given = when<true, T>;

// For `const char *` parameters that the literal 0 must not choose.
template <class T> using if_c_string = when<std::is_convertible<const T &, const char *>::value>;

// Specialised, with a static function `convert`, for the types that Symbolic takes in without loss.
template <class T, class = void> struct Source {
    static const bool is_explicit = false, is_implicit = false;
};

// A handle for the length of one C call, borrowed or owned.
class Handle {
public:
    Handle(const si_expr *borrowed, si_expr *owned) : pointer_(owned ? owned : borrowed), owned_(owned) {}
    Handle(Handle &&other) noexcept : pointer_(other.pointer_), owned_(other.owned_) { other.owned_ = nullptr; }
    ~Handle() {
        if (owned_) si_expr_free(owned_);
    }
    operator const si_expr *() const { return pointer_; }
    // Whether it outlives this object.
    bool is_borrowed() const { return pointer_ && !owned_; }

private:
    const si_expr *pointer_;
    si_expr *owned_;
};

// std::to_string has a static table that would keep a plug-in from being unloaded.
inline std::string decimal(unsigned long long number) {
    return (number < 10 ? std::string() : decimal(number / 10)) + static_cast<char>('0' + number % 10);
}

// What stands for a value after a failure without exceptions: nothing that could pass for a number.
template <class T> T failed() { return T(); }
template <> inline double failed() { return std::numeric_limits<double>::quiet_NaN(); }
template <> inline si_complex failed() { return {failed<double>(), failed<double>()}; }
template <> inline si_quadrature failed() { return {failed<si_complex>(), failed<double>()}; }
template <> inline si_bounded_quadrature failed() { return {failed<si_complex>(), failed<double>(), false}; }

// Where a reference is due after such a failure. It is never freed, as a destructor would keep a plug-in loaded.
template <class T> SYMINTEGRATION_PER_LIBRARY T &spare() {
    static thread_local T *value = nullptr;
    return *(value ? value : value = new T());
}

// These three give NULL after a failure without exceptions.
inline si_expr *new_integer(const std::string &digits) {
    si_expr *value = nullptr;
    check(si_big_integer(digits.c_str(), &value));
    return value;
}

inline si_expr *new_integer(long long number) {
    si_expr *value = nullptr;
    check(si_integer(number, &value));
    return value;
}

inline si_expr *new_integer(unsigned long long number) {
    return number <= LLONG_MAX ? new_integer(static_cast<long long>(number)) : new_integer(decimal(number));
}

// The type that holds every value of a built-in number.
template <class T>
using widest = typename std::conditional<
    std::is_floating_point<T>::value, double,
    typename std::conditional<std::is_unsigned<T>::value, unsigned long long, long long>::type>::type;

template <class T> T integer_value(const si_expr *f) {
    std::int64_t value = 0;
    const si_result result = si_to_integer(f, &value);
    const T narrowed = static_cast<T>(value);
    if (result == SI_NOT_NUMERIC || static_cast<std::int64_t>(narrowed) != value || (narrowed > 0) != (value > 0)) {
        fail(SymbolicError::NotInt, "the value is not an exact integer that fits the type");
        return 0;
    }
    check(result);
    return narrowed;
}

// An options struct of the C API with its defaults.
template <class T> T default_options() {
    T options = T();
    options.size = sizeof options;
    return options;
}

// The text that a C function writes for the caller to free.
class Text {
public:
    explicit Text(char *text = nullptr) : text_(text) {}
    Text(const Text &) = delete;
    ~Text() { si_string_free(text_); }
    char **out() { return &text_; }
    std::string str() const { return text_ ? text_ : ""; }

private:
    char *text_;
};

}  // namespace detail
}  // namespace symintegration

#include "restore_macros.h"
#endif

// Calling the C API with C++ values, and the members of Symbolic that manage handles.
// Templates qualify their calls, or lookup by argument would find a program's own functions of the same names.
#include "../symbolic.hpp"

#ifndef SYMINTEGRATION_CALL_HPP
#define SYMINTEGRATION_CALL_HPP
#include "hide_macros.h"

namespace symintegration {
namespace detail {

// How a C++ value is passed to C. Containers become lists.
template <class T> const T &argument(const T &value) { return value; }
inline const char *argument(const std::string &text) {
    if (text.find('\0') == std::string::npos) return text.c_str();
    fail(SymbolicError::InvalidArgument, "the text holds a zero byte");
    return nullptr;
}
inline Handle argument(const Symbolic &value) { return value.handle(); }
inline Handle argument(const Equation &equation);
template <class T> Handle argument(const std::list<T> &items);
template <class T> Handle argument(const std::vector<T> &items);

template <class T> bool is_invalid(const T &) { return false; }
inline bool is_invalid(const Handle &handle) { return !handle; }

// Without exceptions an invalid value arrives as NULL, which C would take for "not given" where that is allowed.
template <class Function, class... Args> si_result call_c(Function function, const Args &...args) {
#if !SYMINTEGRATION_EXCEPTIONS
    for (bool invalid : {detail::is_invalid(args)...}) {
        if (invalid) return SI_NULL_ARGUMENT;
    }
#endif
    return function(args...);
}

// Calls a C function whose last parameter is its output, and returns that; failed<T>() after a failure.
template <class T, class Function, class... Args> T get(Function function, const Args &...args) {
    T out = failed<T>();
    check(detail::call_c(function, detail::argument(args)..., &out));
    return out;
}

// The same for an expression, and for a string.
template <class Function, class... Args> Symbolic make(Function function, const Args &...args) {
    return Symbolic::adopt(detail::get<si_expr *>(function, args...));
}

template <class Function, class... Args> std::string make_string(Function function, const Args &...args) {
    return Text(detail::get<char *>(function, args...)).str();
}

template <class Function, class... Args> Handle temporary(Function function, const Args &...args) {
    return Handle(nullptr, detail::get<si_expr *>(function, args...));
}

template <class Container> Handle list_argument(const Container &items) {
    std::vector<Handle> handles;
    handles.reserve(items.size());
    for (const auto &item : items) handles.push_back(detail::argument(item));
    const std::vector<const si_expr *> pointers(handles.begin(), handles.end());
    return temporary(si_list, pointers.data(), pointers.size());
}

template <class T> Handle argument(const std::list<T> &items) { return detail::list_argument(items); }
template <class T> Handle argument(const std::vector<T> &items) { return detail::list_argument(items); }

inline Handle argument(const Equation &equation) {
    if (equation.free.empty()) return temporary(si_equation, equation.lhs, equation.rhs);
    return temporary(si_rule, equation.lhs, equation.rhs, equation.free);
}

// The operands of an expression, such as the items of a list.
inline std::vector<Symbolic> operands_of(const si_expr *f) {
    std::vector<Symbolic> operands(si_operand_count(f));
    for (std::size_t k = 0; k < operands.size(); ++k) operands[k] = make(si_operand, f, k);
    return operands;
}

inline Equation equation_of(const Symbolic &f) { return Equation(make(si_operand, f, 0u), make(si_operand, f, 1u)); }

// A list of equations from the C API.
inline Equations equations_of(const Symbolic &list) {
    Equations equations;
    for (const Symbolic &item : operands_of(list.handle())) equations.push_back(equation_of(item));
    return equations;
}

// A list of lists of equations from the C API.
inline PatternMatches equation_lists_of(const Symbolic &lists) {
    PatternMatches result;
    for (const Symbolic &list : operands_of(lists.handle())) result.push_back(equations_of(list));
    return result;
}

// As make, for arithmetic that auto_expand may have swollen. A refusal for size then names the way out.
template <class Function, class... Args> Symbolic make_expanding(Function function, const Args &...args) {
    si_expr *out = nullptr;
    const si_result result = detail::call_c(function, detail::argument(args)..., &out);
    if (Symbolic::auto_expand && (result == SI_TOO_LARGE || result == SI_TOO_DEEP || result == SI_OUT_OF_BUDGET || result == SI_OUT_OF_MEMORY)) {
        const char *way_out = "; auto_expand multiplies every result out, which a symintegration::UnexpandedScope turns off";
        fail(error_of(result), (si_last_error() + std::string(way_out)).c_str());
    } else {
        check(result);
    }
    return Symbolic::adopt(out);
}

// The value, multiplied out if auto_expand is on.
inline Symbolic settled(Symbolic value) {
    if (!Symbolic::auto_expand || si_is_expanded(value.handle())) return value;
    return make_expanding(si_expand, value);
}

// Fails where a reference is due. Without exceptions the reference is to an invalid value.
inline Symbolic &no_value(SymbolicError::error reason, const char *text) {
    fail(reason, text);
    return spare<Symbolic>() = Symbolic(Preset::invalid);
}

// For the try_ functions, which leave their output alone after a failure.
template <class T> void assign_valid(T &out, T value) {
    if (value.valid()) out = std::move(value);
}

}  // namespace detail
}  // namespace symintegration

inline Symbolic::Symbolic(const Symbolic &other)
    : symintegration::by_argument::Settings<>(),
      scalar_(other.scalar_ ? si_expr_clone(other.scalar_) : nullptr),
      cells_(other.cells_ ? new Cells(*other.cells_) : nullptr),
      preset_(other.preset_) {}

inline Symbolic::~Symbolic() {
    if (scalar_) si_expr_free(scalar_);
    delete cells_;
}

inline Symbolic Symbolic::adopt(si_expr *handle) {
    Symbolic value(handle ? Preset::zero : Preset::invalid);
    value.scalar_ = handle;
    const std::size_t columns = si_column_count(handle);
    if (columns == 0) return value;
    Symbolic matrix;
    matrix.cells_ = new Cells{columns, symintegration::detail::operands_of(handle)};
    return matrix;
}

inline symintegration::detail::Handle Symbolic::handle() const {
    using symintegration::detail::temporary;
    if (scalar_ || !valid()) return symintegration::detail::Handle(scalar_, nullptr);
    if (cells_) return temporary(si_matrix, cells_->entries, cells_->columns);
    switch (preset_) {
    case Preset::e: return temporary(si_constant, SI_CONSTANT_E);
    case Preset::pi: return temporary(si_constant, SI_CONSTANT_PI);
    case Preset::i: return temporary(si_constant, SI_CONSTANT_I);
    case Preset::i_symbol: return temporary(si_symbol, "i");
    default: return temporary(si_integer, 0);
    }
}

inline Symbolic::Symbolic(int value) : Symbolic(of_number(static_cast<long long>(value))) {}
inline Symbolic::Symbolic(double value) : Symbolic(symintegration::detail::make(si_double, value)) {}
inline Symbolic::Symbolic(const char *name)
    : Symbolic(symintegration::detail::make(si_classic_symbol, name, name ? std::char_traits<char>::length(name) : 1)) {}
inline Symbolic::Symbolic(const std::string &name)
    : Symbolic(symintegration::detail::make(si_classic_symbol, name.data(), name.size())) {}
inline Symbolic::Symbolic(const Equation &equation)
    : Symbolic(adopt(si_expr_clone(symintegration::detail::argument(equation)))) {}

inline UniqueSymbol::UniqueSymbol() : Symbolic(symintegration::detail::make(si_unique_symbol)) {}

inline Symbolic::operator double() const { return symintegration::detail::get<double>(si_to_double, *this); }

inline Symbolic::operator bool() const { return !Equation(*this, Symbolic()); }

inline Equation::operator bool() const { return symintegration::detail::get<bool>(si_equal, lhs, rhs); }

#include "restore_macros.h"
#endif

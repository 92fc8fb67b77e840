// Printing in the classic notation. Numbers follow the state of the stream.
#ifndef SYMINTEGRATION_PRINT_HPP
#define SYMINTEGRATION_PRINT_HPP
#include "detail/hide_macros.h"

#include <ostream>
#include <sstream>

#include "detail/grid.hpp"
#include "symbolic.hpp"

namespace symintegration {
namespace detail {

// Streams report their own errors through their state, and this one has no exception mask: nothing unwinds into C.
template <class T> void write_number(void *stream, T value) { *static_cast<std::ostream *>(stream) << value; }

inline void write_text(void *stream, const char *bytes, std::uint64_t count) {
    static_cast<std::ostream *>(stream)->write(bytes, static_cast<std::streamsize>(count));
}

inline std::string classic_text(const si_expr *f, const std::ostream &format) {
    std::ostringstream text;
    text.flags(format.flags());
    text.precision(format.precision());
    text.imbue(format.getloc());
    const si_writer writer = {static_cast<std::ostream *>(&text), write_text, write_number<std::int64_t>,
                              write_number<double>};
    return check(si_write_classic(f, &writer)) ? text.str() : std::string();
}

template <class T> std::ostream &print_list(std::ostream &out, const std::list<T> &items, const char *separator) {
    const char *before = "";
    out << "[ ";
    for (const T &item : items) {
        out << before << item;
        before = separator;
    }
    return out << " ]\n";
}

}  // namespace detail
}  // namespace symintegration

inline std::ostream &operator<<(std::ostream &out, const Symbolic &f) {
    using namespace symintegration::detail;
    const Handle handle = f.handle();
    if (const std::size_t columns = si_column_count(handle)) return print_grid(out << '\n', operands_of(handle), columns);
    // The text comes first, since unlike si_kind it sorts in the terms from += under the budget.
    const std::string text = classic_text(handle, out);
    const si_kind_t kind = text.empty() ? SI_KIND_NONE : si_kind(handle);
    // As in the original, a field width pads a lone symbol or number, and goes in front of anything longer.
    if (kind == SI_KIND_SUM || kind == SI_KIND_PRODUCT) out << "";
    return out << text;
}

inline void Symbolic::print(std::ostream &out) const { out << *this; }

inline std::ostream &operator<<(std::ostream &out, const Equation &equation) {
    return out << equation.lhs << " == " << equation.rhs;
}

inline std::ostream &operator<<(std::ostream &out, const std::list<Symbolic> &items) {
    return symintegration::detail::print_list(out, items, ", ");
}

inline std::ostream &operator<<(std::ostream &out, const Equations &equations) {
    return symintegration::detail::print_list(out, equations, ",\n  ");
}

// A template, so that a program's own operator wins.
template <class = void> std::ostream &operator<<(std::ostream &out, const PatternMatches &solutions) {
    for (const Equations &solution : solutions) out << solution;
    return out;
}

#include "detail/restore_macros.h"
#endif

// Symbolic and Equation: values that own handles of the C API.
#ifndef SYMINTEGRATION_SYMBOLIC_HPP
#define SYMINTEGRATION_SYMBOLIC_HPP
#include "detail/hide_macros.h"

#include <cstddef>
#include <iosfwd>
#include <list>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "detail/handle.hpp"

class Equation;
class Symbolic;
typedef std::list<Equation> Equations;
typedef std::list<Equations> PatternMatches;

namespace symintegration {

// Functions that only argument-dependent lookup finds, so that programs may use the same names for their own things.
namespace by_argument {
struct Lookup {};

// The static members of Symbolic. As a base class in `detail` it would show the helpers there to that lookup, where
// they would clash with the functions of programs.
template <class = void> struct Settings : Lookup {
    // Whether operators and substitution multiply out. One for each thread.
    static thread_local int auto_expand;
    // Grows by the number of replacements that substitution makes. One for each thread.
    static thread_local int subst_count;
};
SYMINTEGRATION_ONE_DEFINITION(int, Settings)::auto_expand = 1;
SYMINTEGRATION_ONE_DEFINITION(int, Settings)::subst_count = 0;

}  // namespace by_argument

namespace detail {

// Values that need no handle, so that they exist before main and after it.
enum class Preset : unsigned char { zero, e, pi, i, i_symbol, invalid };

template <class T> struct is_builtin_number {
    static const bool value = std::is_arithmetic<T>::value || (std::is_enum<T>::value && std::is_convertible<T, int>::value);
};

}  // namespace detail
}  // namespace symintegration

// A number, a formula or a matrix of them. Copies are independent and cheap; threads may share a const one.
class Symbolic : public symintegration::by_argument::Settings<> {
    typedef symintegration::detail::Preset Preset;
    template <bool condition> using when = symintegration::detail::when<condition>;
    template <class T> using Source = symintegration::detail::Source<T>;
    template <class T> using is_builtin_number = symintegration::detail::is_builtin_number<T>;

public:
    constexpr Symbolic() noexcept {}
    constexpr explicit Symbolic(Preset preset) noexcept : preset_(preset) {}
    Symbolic(const Symbolic &other);
    Symbolic(Symbolic &&other) noexcept { swap(other); }
    ~Symbolic();

    Symbolic(int value);
    Symbolic(double value);
    template <class T, when<is_builtin_number<T>::value> = 0>
    Symbolic(T value) : Symbolic(of_number(static_cast<symintegration::detail::widest<T>>(value))) {}
    // From Verylong and Rational. Were it implicit, sin(Rational) would no longer reach the C library.
    template <class T, when<Source<T>::is_explicit> = 0>
    explicit Symbolic(const T &value) : Symbolic(Source<T>::template convert<Symbolic>(value)) {}
    // From Matrix<Symbolic>.
    template <class T, when<Source<T>::is_implicit> = 0>
    Symbolic(const T &value) : Symbolic(Source<T>::convert(value)) {}

    // A symbol. The name is never parsed.
    Symbolic(const char *name);
    Symbolic(const std::string &name);
    Symbolic(const Equation &equation);

    // The column of symbols v0, v1, .., and the matrix of symbols m(0,0), m(0,1), ..
    Symbolic(const std::string &name, int rows);
    Symbolic(const std::string &name, int rows, int columns);
    template <class T, symintegration::detail::if_c_string<T> = 0, class... Sizes>
    Symbolic(const T &name, int rows, Sizes... columns) : Symbolic(std::string(name), rows, columns...) {}
    // A column or matrix filled with one value.
    Symbolic(const Symbolic &value, int rows, int columns = 1);
    template <class T, when<is_builtin_number<T>::value> = 0>
    Symbolic(T value, int rows, int columns = 1) : Symbolic(Symbolic(value), rows, columns) {}
    // One row; and rows, the short ones padded with 0.
    Symbolic(const std::list<Symbolic> &row);
    Symbolic(const std::list<std::list<Symbolic>> &rows);

    Symbolic &operator=(Symbolic other) noexcept {
        swap(other);
        return *this;
    }
    template <class T, when<Source<T>::is_explicit> = 0> Symbolic &operator=(const T &value) {
        return *this = Symbolic(value);
    }

    // An exact integer that fits; anything else throws NotInt.
    operator int() const { return symintegration::detail::integer_value<int>(handle()); }
    template <class T, when<std::is_integral<T>::value && (sizeof(T) >= sizeof(int))> = 0> operator T() const {
        return symintegration::detail::integer_value<T>(handle());
    }
    // The value of a real constant expression; anything else throws NotDouble.
    operator double() const;
    operator float() const { return static_cast<float>(operator double()); }
    operator long double() const { return operator double(); }
    // Whether it is not 0.
    explicit operator bool() const;

    // The unknown function y[x]. A matrix passes the arguments to its entries; anything else stays as it is.
    Symbolic operator[](const Symbolic &argument) const;
    Symbolic operator[](const std::list<Symbolic> &arguments) const;
    // The symbol with its commutativity toggled, or set.
    Symbolic operator~() const;
    Symbolic commutative(int commutes) const;

    // Substitution, one rule after another. `count` grows by the number of replacements.
    Symbolic operator[](const Equation &rule) const { return subst(rule); }
    Symbolic operator[](const Equations &rules) const { return subst(rules); }
    Symbolic subst(const Symbolic &from, const Symbolic &to, int &count = subst_count) const;
    Symbolic subst(const Equation &rule, int &count = subst_count) const;
    Symbolic subst(const Equations &rules, int &count = subst_count) const;
    // Repeats until nothing changes, and throws if that never happens.
    Symbolic subst_all(const Symbolic &from, const Symbolic &to, int &count = subst_count) const;
    Symbolic subst_all(const Equation &rule, int &count = subst_count) const;
    Symbolic subst_all(const Equations &rules, int &count = subst_count) const;

    // The coefficient of base^n.
    Symbolic coeff(const Symbolic &base, int n = 1) const;
    // The ways in which this pattern matches f; and in which a pattern matches parts of this expression.
    PatternMatches match(const Symbolic &f, const std::list<Symbolic> &wildcards) const;
    PatternMatches match(const Symbolic &f, const Symbolic &wildcard) const;
    PatternMatches match_parts(const Symbolic &pattern, const std::list<Symbolic> &wildcards) const;
    PatternMatches match_parts(const Symbolic &pattern, const Symbolic &wildcard) const;

    Symbolic df(const Symbolic &x) const;
    Symbolic integrate(const Symbolic &x) const;
    Symbolic expand() const;
    // Values are always in canonical form. For more, see symintegration::simplify.
    Symbolic simplify() const { return *this; }
    // 1 if the two are equal.
    int compare(const Symbolic &other) const;
    void print(std::ostream &out) const;

    // A scalar has one row and one column. Indices count from 0.
    int rows() const;
    int columns() const;
    Symbolic &operator()(int index) { return const_cast<Symbolic &>(entry(index)); }
    Symbolic &operator()(int row, int column) { return const_cast<Symbolic &>(entry(row, column)); }
    const Symbolic &operator()(int index) const { return entry(index); }
    const Symbolic &operator()(int row, int column) const { return entry(row, column); }
    Symbolic row(int index) const;
    Symbolic column(int index) const;
    Symbolic transpose() const;
    // The unit matrix of this shape.
    Symbolic identity() const;
    // The columns stacked into one.
    Symbolic vec() const;
    Symbolic trace() const;
    Symbolic determinant() const;
    Symbolic inverse() const;
    Symbolic kron(const Symbolic &other) const;
    Symbolic dsum(const Symbolic &other) const;
    Symbolic hadamard(const Symbolic &other) const;

    // The C API's view of the value, good until the end of the full expression.
    symintegration::detail::Handle handle() const;
    // Takes over a handle from the C API.
    static Symbolic adopt(si_expr *handle);
    // False only without exceptions, for the result of a failed call.
    bool valid() const { return preset_ != Preset::invalid; }

    void swap(Symbolic &other) noexcept {
        std::swap(scalar_, other.scalar_);
        std::swap(cells_, other.cells_);
        std::swap(preset_, other.preset_);
    }

    friend Symbolic &operator+=(Symbolic &sum, const Symbolic &term);

private:
    // A matrix is kept entry by entry, because programs assign to its entries through references.
    struct Cells;

    static Symbolic of_number(double value) { return value; }
    template <class T> static Symbolic of_number(T value) { return adopt(symintegration::detail::new_integer(value)); }
    template <class Entry> static Symbolic tabulate(int rows, int columns, Entry entry);
    const Symbolic &entry(int index) const;
    const Symbolic &entry(int row, int column) const;
    const Symbolic &matrix() const;

    si_expr *scalar_ = nullptr;
    Cells *cells_ = nullptr;
    Preset preset_ = Preset::zero;  // the value when there is neither
};

struct Symbolic::Cells {
    std::size_t columns;
    std::vector<Symbolic> entries;
};

// `lhs == rhs`: an equation, a rule of substitution, or a condition.
class Equation : public symintegration::by_argument::Lookup {
public:
    Symbolic lhs, rhs;
    std::list<Symbolic> free;  // the wildcards of a rule

    Equation() {}
    Equation(Symbolic left, Symbolic right) : lhs(std::move(left)), rhs(std::move(right)) {}

    // Whether the sides have the same structure once multiplied out.
    operator bool() const;
    operator int() const { return operator bool(); }
    operator Equations() const { return Equations(1, *this); }
};

// A symbol that differs from all others.
class UniqueSymbol : public Symbolic {
public:
    UniqueSymbol();
};

// A number as a Symbolic: Number<int>(1)/2 is exactly one half.
template <class T> class Number : public Symbolic {
public:
    Number() {}
    Number(const T &value) : Symbolic(value) {}
};

namespace symintegration {

// While it lives, auto_expand is off on this thread: formulas keep their shape, and share their common parts.
class UnexpandedScope {
public:
    UnexpandedScope() : outer_(Symbolic::auto_expand) { Symbolic::auto_expand = 0; }
    UnexpandedScope(const UnexpandedScope &) = delete;
    UnexpandedScope &operator=(const UnexpandedScope &) = delete;
    ~UnexpandedScope() { Symbolic::auto_expand = outer_; }

private:
    int outer_;
};

}  // namespace symintegration

namespace SymbolicConstant {
static const Symbolic i(symintegration::detail::Preset::i);
static const Symbolic i_symbol(symintegration::detail::Preset::i_symbol);
static const Symbolic e(symintegration::detail::Preset::e);
static const Symbolic pi(symintegration::detail::Preset::pi);
}  // namespace SymbolicConstant

#include "detail/call.hpp"

#include "detail/restore_macros.h"
#endif

// Symbolic and Equation: values that own handles of the C API.
#ifndef SYMINTEGRATION_SYMBOLIC_HPP
#define SYMINTEGRATION_SYMBOLIC_HPP

#include <climits>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <list>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "error.hpp"

class Equation;
class Symbolic;
typedef std::list<Equation> Equations;
typedef std::list<Equations> PatternMatches;

namespace symintegration {

// Functions that only argument-dependent lookup finds, so that programs may use the same names for their own things.
namespace by_argument {
struct Lookup {};
}  // namespace by_argument

namespace detail {

// The static members of Symbolic. A template may define them in a header.
template <class = void> struct Settings : by_argument::Lookup {
    // Whether operators and substitution multiply out. One for each thread.
    static thread_local int auto_expand;
    // Grows by the number of replacements that substitution makes. One for each thread.
    static thread_local int subst_count;
};
template <class T> thread_local int Settings<T>::auto_expand = 1;
template <class T> thread_local int Settings<T>::subst_count = 0;

// Values that need no handle, so that they exist before main and after it.
enum class Preset : unsigned char { zero, e, pi, i, i_symbol, invalid };

template <class T> struct is_builtin_number {
    static const bool value = std::is_arithmetic<T>::value || (std::is_enum<T>::value && std::is_convertible<T, int>::value);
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

private:
    const si_expr *pointer_;
    si_expr *owned_;
};

}  // namespace detail
}  // namespace symintegration

// A number, a formula or a matrix of them. Copies are independent and cheap; threads may share a const one.
class Symbolic : public symintegration::detail::Settings<> {
    typedef symintegration::detail::Preset Preset;

public:
    constexpr Symbolic() noexcept {}
    constexpr explicit Symbolic(Preset preset) noexcept : preset_(preset) {}
    Symbolic(const Symbolic &other);
    Symbolic(Symbolic &&other) noexcept { swap(other); }
    ~Symbolic();

    Symbolic(int value);
    Symbolic(double value);
    template <class T, typename std::enable_if<symintegration::detail::is_builtin_number<T>::value, int>::type = 0>
    Symbolic(T value) : Symbolic(of_number(typename Widest<T>::type(value))) {}

    // A symbol. The name is never parsed.
    Symbolic(const char *name);
    Symbolic(const std::string &name);
    Symbolic(const Equation &equation);

    Symbolic &operator=(Symbolic other) noexcept {
        swap(other);
        return *this;
    }

    // An exact integer that fits; anything else throws NotInt.
    operator int() const;
    // The value of a real constant expression; anything else throws NotDouble.
    operator double() const;

    // The C API's view of the value, good until the end of the full expression.
    symintegration::detail::Handle handle() const;
    // Takes over a handle from the C API.
    static Symbolic adopt(si_expr *handle);
    // False only without exceptions, for the result of a failed call.
    bool valid() const { return preset_ != Preset::invalid; }

    // Adds in place, without multiplying out.
    void accumulate(const Symbolic &term);

    void swap(Symbolic &other) noexcept {
        std::swap(scalar_, other.scalar_);
        std::swap(cells_, other.cells_);
        std::swap(preset_, other.preset_);
    }

private:
    // A matrix is kept entry by entry, because programs assign to its entries through references.
    struct Cells;

    template <class T> struct Widest {
        typedef typename std::conditional<std::is_unsigned<T>::value, unsigned long long, long long>::type Integer;
        typedef typename std::conditional<std::is_floating_point<T>::value, double, Integer>::type type;
    };
    static Symbolic of_number(double value) { return value; }
    static Symbolic of_number(long long value);
    static Symbolic of_number(unsigned long long value);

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

    Equation(Symbolic left, Symbolic right) : lhs(std::move(left)), rhs(std::move(right)) {}

    // Whether the sides have the same structure once multiplied out.
    operator bool() const;
    operator int() const { return operator bool(); }
};

namespace SymbolicConstant {
static const Symbolic i(symintegration::detail::Preset::i);
static const Symbolic i_symbol(symintegration::detail::Preset::i_symbol);
static const Symbolic e(symintegration::detail::Preset::e);
static const Symbolic pi(symintegration::detail::Preset::pi);
}  // namespace SymbolicConstant

#include "call.hpp"

#endif

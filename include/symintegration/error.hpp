// Failures: SymbolicError where exceptions are enabled, and Status everywhere.
#ifndef SYMINTEGRATION_ERROR_HPP
#define SYMINTEGRATION_ERROR_HPP
#include "detail/hide_macros.h"

#include <exception>
#include <string>
#include <utility>

#include "../symintegration.h"
#include "detail/linkage.hpp"

#if defined(__cpp_exceptions) || defined(__EXCEPTIONS) || defined(_CPPUNWIND)
#define SYMINTEGRATION_EXCEPTIONS 1
#else
#define SYMINTEGRATION_EXCEPTIONS 0
#endif

// What every failed call throws. Its operands stay valid.
class SymbolicError : public std::exception {
public:
    enum error {
        IncompatibleNumeric,
        IncompatibleVector,  // shapes that do not fit the operation
        NoMatch,
        NotDouble,
        NotInt,
        NotMatrix,
        NotNumeric,
        NotVector,
        UnsupportedNumeric,
        InvalidArgument,
        Syntax,
        DivisionByZero,
        Undefined,
        Divergent,
        Unsolved,
        IndexOutOfRange,
        TooLarge,
        TooDeep,
        OutOfBudget,
        DeadlinePassed,
        Cancelled,
        Internal,
        OutOfMemory
    };

    error errornumber;

    SymbolicError(error number, std::string text = "a symbolic operation failed")
        : errornumber(number), text_(std::move(text)) {}

    std::string message() const { return text_; }
    const char *what() const noexcept override { return text_.c_str(); }

private:
    std::string text_;
};

namespace symintegration {

// Success, or the failure that would have been thrown.
class Status {
public:
    Status() : failed_(false), error_(SymbolicError::Internal, std::string()) {}
    explicit Status(SymbolicError failure) : failed_(true), error_(std::move(failure)) {}

    bool ok() const { return !failed_; }
    explicit operator bool() const { return ok(); }
    // Meaningful only after a failure.
    SymbolicError::error code() const { return error_.errornumber; }
    // Empty on success.
    const char *message() const { return error_.what(); }

private:
    bool failed_;
    SymbolicError error_;
};

// The same, for a file in which X11 has made `Status` a macro.
typedef Status CallStatus;

namespace detail {

template <class = void> struct Attempts {
    // Where the innermost `attempt` of this thread keeps its first failure, when there are no exceptions.
    static thread_local Status *innermost;
};
SYMINTEGRATION_ONE_DEFINITION(Status *, Attempts)::innermost = nullptr;

// Throws. Without exceptions it notes the failure and returns, and the caller goes on with an invalid value.
inline void fail(SymbolicError::error number, const char *text) {
#if SYMINTEGRATION_EXCEPTIONS
    throw SymbolicError(number, text);
#else
    Status *status = Attempts<>::innermost;
    if (status && status->ok()) *status = Status(SymbolicError(number, text));
#endif
}

inline SymbolicError::error error_of(si_result result) {
    switch (result) {
    case SI_NULL_ARGUMENT:
    case SI_INVALID_UTF8:
    case SI_INVALID_ARGUMENT: return SymbolicError::InvalidArgument;
    case SI_SYNTAX: return SymbolicError::Syntax;
    case SI_DIVISION_BY_ZERO: return SymbolicError::DivisionByZero;
    case SI_UNDEFINED: return SymbolicError::Undefined;
    case SI_DIVERGENT: return SymbolicError::Divergent;
    case SI_NOT_NUMERIC: return SymbolicError::NotDouble;
    case SI_UNSOLVED: return SymbolicError::Unsolved;
    case SI_TOO_LARGE: return SymbolicError::TooLarge;
    case SI_TOO_DEEP: return SymbolicError::TooDeep;
    case SI_OUT_OF_BUDGET: return SymbolicError::OutOfBudget;
    case SI_OUT_OF_MEMORY: return SymbolicError::OutOfMemory;
    case SI_DEADLINE_PASSED: return SymbolicError::DeadlinePassed;
    case SI_CANCELLED: return SymbolicError::Cancelled;
    case SI_SHAPE_MISMATCH: return SymbolicError::IncompatibleVector;
    case SI_INDEX_OUT_OF_RANGE: return SymbolicError::IndexOutOfRange;
    default: return SymbolicError::Internal;
    }
}

// Whether a C call succeeded; fails otherwise.
inline bool check(si_result result) {
    if (result == SI_OK) return true;
    fail(error_of(result), result == SI_NULL_ARGUMENT ? "an operand is the result of a failed call" : si_last_error());
    return false;
}

}  // namespace detail

// Runs `body` and returns the first failure of the library inside it, with or without exceptions.
// Without them the body runs on: a failed call gives an invalid Symbolic, and every call on that fails at once.
template <class Body> Status attempt(Body &&body) {
#if SYMINTEGRATION_EXCEPTIONS
    try {
        body();
        return Status();
    } catch (const SymbolicError &failure) {
        return Status(failure);
    }
#else
    Status status;
    Status *outer = detail::Attempts<>::innermost;
    detail::Attempts<>::innermost = &status;
    body();
    detail::Attempts<>::innermost = outer;
    return status;
#endif
}

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif

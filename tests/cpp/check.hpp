// Checks for the C++ tests. A test is a `main` that ends with `return report();`.
#ifndef SYMINTEGRATION_TESTS_CHECK_HPP
#define SYMINTEGRATION_TESTS_CHECK_HPP

#include "symintegrationc++.h"

static int failed_checks = 0;

inline void expect(bool holds, int line, const std::string &what) {
    if (holds) return;
    ++failed_checks;
    std::cout << "line " << line << ": " << what << '\n';
}

template <class T> std::string printed(const T &value) {
    std::ostringstream text;
    text << value;
    return text.str();
}

inline void expect_text(const std::string &text, const std::string &wanted, int line) {
    expect(text == wanted, line, "got " + text + ", not " + wanted);
}

inline int report() { return failed_checks != 0; }

#define CHECK(...) expect(bool(__VA_ARGS__), __LINE__, #__VA_ARGS__)
// PRINTS("2*x", x + x)
#define PRINTS(wanted, ...) expect_text(printed(__VA_ARGS__), wanted, __LINE__)
// NEAR(1.41421356237, sqrt(two)), to nine digits however small; 0 is met to nine places.
#define NEAR(wanted, ...) \
    expect(std::abs(double(__VA_ARGS__) - (wanted)) <= 1e-9 * (std::abs(wanted) + ((wanted) == 0)), __LINE__, #__VA_ARGS__)
// FAILS(DivisionByZero, x / 0)
#define FAILS(error, ...)                                                                               \
    do {                                                                                                \
        const symintegration::Status status = symintegration::attempt([&] { (void)(__VA_ARGS__); });    \
        expect(!status && status.code() == SymbolicError::error, __LINE__,                              \
               std::string("not " #error ": ") + status.message());                                     \
    } while (false)

#endif

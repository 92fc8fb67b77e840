// The piecewise functions leave their names to the standard library and to the program.
#include <algorithm>

#include "symintegration/all.hpp"

// Here the C library's ceil is the only one in sight.
static int rounded_up(const Symbolic &f) {
    static_assert(std::is_same<decltype(ceil(f)), double>::value, "");
    return ceil(f);
}

#include "check.hpp"

const double step = 0.25, heaviside = 1, dirac = 2, smoothstep = 3;
const int mod = 7, cases = 2;
const Symbolic re("re"), im("im");
struct frac {
    int above, below;
};

// Each needs a conversion for some argument below.
namespace own_functions {
int step(const Symbolic &, const Symbolic &) { return 1; }
int mod(int, int) { return 2; }
int frac(double) { return 3; }
int max(const Symbolic &, const Symbolic &) { return 4; }
int cases(Symbolic, Symbolic, Symbolic) { return 5; }
template <class T> int smoothstep(double, double, const T &) { return 6; }
template <class T> int clamp(T, double, double) { return 7; }

void win(const Symbolic &two) {
    const auto is = [](int found, int wanted) { return found == wanted; };
    CHECK(is(step(0, two), 1) && is(mod(two, 3), 2) && is(frac(two), 3) && is(max(two, 0), 4));
    CHECK(is(cases(1, two, 0), 5) && is(smoothstep(0, 1, two), 6) && is(clamp(two, 0, 1), 7));
}
}  // namespace own_functions

namespace with_our_namespace {
using namespace symintegration;
bool finds_both(const Symbolic &two) {
    return max(1, 2) == 2 && &min(two, two) == &two && ceil(1.5) == 2 && symintegration::step(1, two) == 1;
}
}  // namespace with_our_namespace

template <class T> auto has_max(int) -> decltype(void(max(declval<T>(), 1.5)), true_type());
template <class T> false_type has_max(...);

int main() {
    const Symbolic two = 2, three = 3;
    const frac half = {1, 2};
    CHECK(step * mod * cases == 3.5 && heaviside + dirac == smoothstep && printed(re * im) == "im*re" && half.below == 2);
    own_functions::win(two);
    CHECK(with_our_namespace::finds_both(two));

    CHECK(&max(two, three) == &three && &min(two, three) == &two && &std::max(two, three) == &three);
    CHECK(max({two, three, two}) == 3 && min(two, three, greater<Symbolic>()) == 3);
    static_assert(is_same<decltype(max(1, 2)), const int &>::value && is_same<decltype(ceil(1.5)), double>::value, "");
    static_assert(decltype(has_max<Symbolic>(0))::value && !decltype(has_max<int>(0))::value, "");
    static_assert(is_same<decltype(two < 1.0), bool>::value, "");
#if __cplusplus >= 201703L
    CHECK(&clamp(three, two, two) == &two);
#endif
    CHECK(rounded_up(Symbolic(2.5)) == 3);
    return report();
}

// The headers leave a host's own operators, macros and names as they were.
// Flags: -pedantic-errors
#include <cstdlib>

#define check(condition) ((condition) ? (void)0 : std::abort())
#define Status int
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) < (b) ? (b) : (a))
#define near
#define far
#define ERROR 0

#include "symintegrationc++.h"

#if !defined(check) || !defined(Status) || !defined(min) || !defined(max) || !defined(near) || !defined(far) || ERROR
#error "a macro of the host is gone"
#endif

enum Layer { Ground = 1, Water = 2, Air = 4 };

struct Metres {
    operator double() const { return 2.5; }
};

// It has made itself one of ours.
struct Wrapper {
    operator Symbolic() const { return "w"; }
};

// Names of the reports and of polynomial.h. The functions win even where their parameters fit worse than the original's.
typedef vector<complex<double>> cvec;
typedef int Int;
enum { Diff, adjointequation };
struct directionfield {};
float divisiond(float, float) { return -1; }
long fibonacciseries(long) { return -2; }
template <class T> int printComplexVector(const vector<T> &) { return -3; }
int eulermethod(Symbolic, Symbolic, Symbolic, Symbolic, Symbolic, Symbolic, Symbolic) { return -4; }
int operator*(Symbolic) { return -5; }

template <class A, class B> auto can_subtract(int) -> decltype(void(declval<A>() - declval<B>()), true_type());
template <class A, class B> false_type can_subtract(...);

#define HAS_TYPE(Type, ...) static_assert(is_same<decay<decltype(__VA_ARGS__)>::type, Type>::value, #__VA_ARGS__)

int main() {
    Layer layer = Water;
    Metres length;
    string text;
    check((Ground | layer) == 3 && layer + 1 == 3 && (layer ^ Air) == 6 && layer * 0.5 == 1 && 8 / layer == 4);
    check(layer == 2 && 3 != layer && layer % Air == 2 && -layer == -2 && layer - Ground == 1 && layer < 2.5);
    check(length * 2 == 5 && 1 + length == 3.5 && length != layer && pow(length, 2) == 6.25 && pow(2.0, layer) == 4);
    HAS_TYPE(int, layer = Air, 1);
    HAS_TYPE(Layer, layer = Air, layer);
    HAS_TYPE(string, text += "a", text += "b");
    static_assert(!decltype(can_subtract<string, string>(0))::value && !decltype(can_subtract<string, int>(0))::value, "");

    const Symbolic x("x"), w("w");
    const Wrapper wrapper = {};
    check(df(x * Air, x) == 4 && length * x == 2.5 * x && ::pow(x, Water) == x * x && string("w") * x == w * x);
    check(wrapper + wrapper == 2 * w && 2 * wrapper - x == 2 * w - x && -wrapper == -w && pow(wrapper, 2) == (wrapper ^ 2));
    check((wrapper, 1, x).size() == 3);

    check(divisiond(1.0, 2.0) == -1 && fibonacciseries(5) == -2 && printComplexVector(cvec()) == -3 && *x == -5);
    check(eulermethod(x, x, w, 1, 0, 1, 0.5) == -4 && Int(adjointequation) == Diff + 1 && is_class<directionfield>::value);

    Symbolic f;
    const symintegration::CallStatus status = symintegration::try_parse("cos(x)", f);
    check(status.ok() && integrate(f, x) == sin(x));
    check((symintegration::max)(x, 0) == symintegration::parse("max(x,0)") && max(Symbolic(2), Symbolic(3)) == 3);
    Status code = max(ERROR, min(0, 1));
    return code;
}

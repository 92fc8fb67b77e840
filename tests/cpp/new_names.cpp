// The smaller calls of namespace symintegration, which no other test reaches.
#include "check.hpp"

using namespace symintegration;

const Symbolic x("x"), y("y"), z("z");

void inspection() {
    const std::vector<Symbolic> symbols = symbols_of(parse("y*sin(x) + int(f[t],t,0,1)"));
    CHECK(symbols.size() == 2 && symbols[0] == x && symbols[1] == y);
    CHECK(domain_of(positive("p")) == Domain::positive && domain_of(x) == Domain::plain);
    CHECK(is_commuting(x) && !is_commuting(~x));
    FAILS(InvalidArgument, domain_of(x + 1));
    CHECK(compare_structure(x + y, y + x) == 0 && hash_of(x + y) == hash_of(y + x) && hash_of(x) != hash_of(y));
    CHECK(compare_structure(x, y) == -1 && compare_structure(y, x) == 1);
}

void values() {
    CHECK(numerator_of(Symbolic(6) / -4) == -3 && denominator_of(Symbolic(6) / -4) == 2);
    FAILS(NotDouble, numerator_of(0.5));
    NEAR(0.5, evaluate((1 - cos(x)) / (x * x), x == 1e-12).real());
    NEAR(2.0, evaluate(sqrt(x * y), (x == 4, y == -1)).imag());
    FAILS(NotDouble, evaluate(x * y, x == 1));
}

void calls_and_equations() {
    CHECK(call("log10", {x}) == log(10, x) && call("arctan", {x}) == atan(x));
    NEAR(std::exp(0.5), call("hyp_pfq", {list_of({}), list_of({}), 0.5}));
    FAILS(InvalidArgument, call("partial", {y[x], 7}));
    FAILS(InvalidArgument, call("branch", {x, x, x}));
    PRINTS("x^(2) == 4", parse_equation("x^2 = 4"));
    PRINTS("x == 0", parse_equation("x"));
    const Equation growth = parse_equation("df(y[x],x) = y[x]");
    CHECK(ode_verdict(growth, y[x], x, y[x] == exp(x)) == Verdict::agrees);
    CHECK(ode_verdict(growth, y[x], x, y[x] == x) == Verdict::differs);
    CHECK(explain(x, x).operation == Operation::integral && explain_derivative(x, x).operation == Operation::derivative);
}

void vectors() {
    CHECK(gradient(x * x, {x})(0) == 2 * x && hessian(x * y, {x, y})(0, 1) == 1 && laplacian(x * x + y * y, {x, y}) == 4);
    CHECK(divergence({x, y}, {x, y}) == 2 && curl({-y, x, 0}, {x, y, z})(2) == 2);
    NEAR(5.0, convert_coordinates({3, 0, 4}, Coordinates::cylindrical, Coordinates::spherical)(0));
}

void functions_without_a_derivative() {
    Context context;
    context.declare_function("twice", [](double u) { return 2 * u; });
    context.declare_function("opaque");
    NEAR(3.0, context.parse("twice(1.5)"));
    PRINTS("opaque[x]", context.parse("opaque(x)"));
    FAILS(InvalidArgument, context.declare_function(string("a\0b", 3), [](double u) { return u; }));
}

int main() {
    inspection();
    values();
    calls_and_equations();
    vectors();
    functions_without_a_derivative();
    return report();
}

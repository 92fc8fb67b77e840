// Writes formulas in each language to a folder, with the checks that exported_values.c runs.
// The reference values come from `evaluate`, which works in balls and shares no code with the export.
#include <fstream>
#include <iomanip>
#include <optional>

#include "symintegration/all.hpp"

using namespace symintegration;

// The values of the inputs.
struct Point {
    Point(std::initializer_list<double> inputs) : inputs(inputs) {}
    std::vector<double> inputs;
    std::optional<double> wanted;
};

// For a point at which the formula as written has no value, if only after rounding to floats.
static Point gives(double wanted, Point point) {
    point.wanted = wanted;
    return point;
}

static const Symbolic x("x"), a("a"), b("b"), y = Symbolic("y")[x];
static std::ofstream c, glsl, hlsl, wgsl, doubles, floats;

static double reference(const Symbolic &f, const std::vector<Symbolic> &inputs, const std::vector<double> &values) {
    Equations at;
    for (std::size_t k = 0; k < inputs.size(); ++k) at.push_back(inputs[k] == values[k]);
    const std::complex<double> z = evaluate(f, at);
    return std::abs(z.imag()) > 1e-11 * std::abs(z.real()) ? NAN : z.real();
}

// A shader gets the point rounded to floats. Inputs that the point leaves out are 0.
template <class Real>
static void write_checks(std::ostream &out, const std::string &name, const Formulas &outputs,
                         const std::vector<Symbolic> &inputs, const Point &point) {
    std::vector<double> values(inputs.size());
    for (std::size_t k = 0; k < point.inputs.size(); ++k) values[k] = static_cast<Real>(point.inputs[k]);
    const std::size_t count = outputs.items.size();
    for (std::size_t k = 0; k < count; ++k) {
        const double wanted = point.wanted ? *point.wanted : reference(outputs.items[k], inputs, values);
        if (count == 1) out << "ONE(";
        else out << "OUTPUT(" << k << ", " << count << ", ";
        if (std::isnan(wanted)) out << "(double)NAN";
        else out << std::setprecision(17) << wanted;
        out << ", " << name;
        for (const double value : values) out << ", " << value;
        out << ")\n";
    }
}

static void add(const std::string &name, const Formulas &outputs, const std::vector<Point> &points,
                const std::vector<Symbolic> &inputs = {x, a, b}) {
    c << to_c(outputs, inputs, name);
    glsl << to_glsl(outputs, inputs, name);
    hlsl << to_hlsl(outputs, inputs, name);
    wgsl << to_wgsl(outputs, inputs, name);
    for (const Point &point : points) {
        write_checks<double>(doubles, name, outputs, inputs, point);
        write_checks<float>(floats, name, outputs, inputs, point);
    }
}

// A function of x alone.
static void add_unary(const std::string &name, const std::string &formula, const std::vector<double> &values) {
    std::vector<Point> points;
    for (const double value : values) points.push_back({value});
    add(name, parse(formula), points, {x});
}

static Symbolic from_zero_to_x(const char *f) { return integrate(parse(f), b, 0, x); }

static Symbolic motion(const Equation &ode, int start) {
    return solve_ode(ode, y, x, (y[x == 0] == start, df(y, x)[x == 0] == 0)).front().rhs;
}

static void signatures() {
    const Symbolic f = parse("sin(x)^3/if - 2^x*abs(`a b*/`) + atan2(x,-if) + sign(x)*sec(x) + cases(x,positive(if),-3)");
    add("odd_names", f, {{0.4, 1.5, -2.5}, {-0.4, -1.5, 2}}, {x, "if", "a b*/"});
    add("several", {a * sin(x), 3, x, a * sin(x), (exp(x) - 1) / x}, {{0.5, 2}, {1e-9, -1}});
    add("constant", parse("pi"), {{1}});
}

static void piecewise_functions() {
    const std::vector<double> line = {-2.5, -1, 0, 0.25, 0.5, 1, 1.75, 2, 3.5};
    const char *const formulas[] = {"min(x,1,x^2)", "max(0,sin(x))", "clamp(x,-1,2)", "step(1,x)", "smoothstep(0,2,x)",
                                    "heaviside(x-1)", "ceil(x)", "frac(x)", "mod(x,-2)", "re(sqrt(x))", "im(sqrt(x))",
                                    "cases(1, x < 0, 2, x <= 1, 3, x >= 2, 4)", "cases(1/x, nonzero(x), 7)",
                                    "heaviside(x)*sqrt(x)", "cases(ln(x), x > 0, x)"};
    for (const char *const &formula : formulas) add_unary("piece" + std::to_string(&formula - formulas), formula, line);
    add("rectified", integrate(parse("max(0,sin(x))"), x), {{-4}, {1}, {4}, {7}, {20}});
}

static void real_values_with_complex_parts() {
    add("spring", motion(df(y, x, 2) + a * df(y, x) + b * y == 0, 1),
        {{1, 0.5, 1}, {9, 0.5, 1}, {1, 5, 1}, {30, 5, 1}, {0, 1, 1}, {1, 0, 4}, {1, 1, -2}, gives(2 / std::exp(1), {1, 2, 1}),
         gives(0.73575888240419788, {1, 2.000000001, 1}), gives(0.7357588822815714, {1, 1.999999999, 1}),
         {1, 2.000001, 1}, {1, 1.999999, 1}, {3, 2.001, 1}, {3, 1.999, 1},
         {1, 2.1, 1}, {1, 1.9, 1}});
    add_unary("logarithms", "ln(x-5)-ln(x-6)", {-3, 0, 4.5, 5.5, 7});
    add("gaussian", parse("erf(sqrt(a)*x)/sqrt(a)"),
        {{1, 2}, {1, -2}, {-0.5, -3}, {3, -4}, {0, -1}, {1, 1e-12}, {1, -1e-12}, gives(2 / std::sqrt(M_PI), {1, 0})});
    std::vector<Point> orbit;
    for (const double angle : {-7.0, 0.5, 1.0, 7.0}) {
        for (const double p : {3.0, -3.0}) {
            for (const double q : {2.0, -2.0, 0.0}) orbit.push_back({angle, p, q});
        }
    }
    orbit.insert(orbit.end(), {{0.5, 2, 3}, {0.5, -2, 3}, {0.5, 2, -3}, {0.5, -2, -3}, {4, 3, 2}, {4, -3, 2}});
    add("orbit", integrate(1 / (a + b * cos(x)), x), orbit);
    add("imaginary", parse("atan(sqrt(2*x^2*b-a^2-1)/sqrt(a^2+1))"), {{0.5, 1, 0.25}, {2, 1, 1}});
    add_unary("not_real", "sqrt(x)+ln(x+3)", {-1, -4, 2});
}

static void stable_forms() {
    std::vector<Point> rates, angles;
    for (const double size : {1e-20, 1e-12, 1e-7, 1e-4, 1e-2, 0.05, 0.1, 0.2, 0.3, 0.5, 1.0, 2.0, 5.0}) {
        rates.insert(rates.end(), {{2, size}, {2, -size}});
        angles.insert(angles.end(), {{size}, {-size}});
    }
    const auto with = [](std::vector<Point> points, const Point &singular) {
        points.push_back(singular);
        return points;
    };
    add("decay", parse("(1-exp(-a*x))/a"), with(rates, gives(2, {2, 0})));
    add("moment", from_zero_to_x("b^3*exp(-a*b)"), with(rates, gives(4, {2, 0})));
    add("versine", parse("(1-cos(x))/x^2"), with(angles, gives(0.5, {0})));
    add("cardinal", parse("sin(x)/x"), with(angles, gives(1, {0})));
    add("cubic", parse("(x-sin(x))/x^3"), with(angles, gives(1.0 / 6, {0})));
    std::vector<Point> frequencies, exponents;
    for (const double gap : {1e-6, -1e-6, 1e-4, -1e-3, 1e-2, -0.03, 0.1, 0.5}) {
        frequencies.insert(frequencies.end(), {{3, 1 + gap}, {3, -1 + gap}});
        exponents.push_back({-1 + gap, 2, 5});
    }
    add("resonance", motion(df(y, x, 2) + y == cos(a * x), 0), with(frequencies, gives(1.5 * std::sin(3), {3, 1})));
    add("power_rule", parse("(b^(x+1)-a^(x+1))/(x+1)"), with(exponents, gives(std::log(2.5), {-1, 2, 5})));
}

static void ranges_and_powers() {
    add("well", parse("6.6e-34^2/(a*b^2)"), {{0, 9.1e-31, 1e-9}, {0, 1.7e-27, 1e-14}});
    add("large", parse("1e50*x*a"), {{1e-20, 1e-15}});
    add("small", parse("1e-50*x"), {{1e30}});
    add("power", parse("x^a"), {{2, 0.5}, {-2, 3}, {-2, -2}, {-2, -3}, {-2, 0.5}, {0, 2}, gives(1, {0, 0}), {-1.5, 0}});
    add_unary("alternating", "(-1)^floor(x)", {-2.5, -0.5, 0, 0.5, 1, 1.5, 2.5});
    add_unary("third", "x^(1/3)", {-8, 0, 8});
    add("negative_base", parse("(-2)^x"), {{3}, {-2}, {0.5}});
}

static void helper_functions() {
    const std::vector<double> line = {-5, -2, -0.6, -0.4, -1e-6, 0, 1e-20, 1e-3, 0.5, 0.9, 1.1, 3, 8};
    for (const std::string name : {"erf", "erfc", "erfi", "sinh", "tanh", "asinh"}) add_unary("my_" + name, name + "(x)", line);
    add_unary("my_gamma", "gamma(x)", {-10.5, -2.5, -1.001, -0.5, -1e-6, 1e-6, 0.5, 1, 2, 4.5, 20, 34});
    add_unary("my_atanh", "atanh(x)", {-0.999, -1e-8, 0, 0.3, 2});
    add_unary("my_acosh", "acosh(x)", {0.5, 1, 1.001, 3, 1e20});
    add_unary("my_log1p", "ln(1+x)", {-0.9, -1e-10, 0, 0.4, 100});
    add("my_hypot", parse("sqrt(x^2+a^2)"), {{3, -4}, {0, 0}, {1e30, 1e30}, {1e-30, 0}});
}

int main(int, char **argv) {
    const std::string folder = argv[1];
    c.open(folder + "/formulas.c");
    glsl.open(folder + "/formulas.glsl");
    hlsl.open(folder + "/formulas.hlsl");
    wgsl.open(folder + "/formulas.wgsl");
    doubles.open(folder + "/doubles.inc");
    floats.open(folder + "/floats.inc");
    signatures();
    piecewise_functions();
    real_values_with_complex_parts();
    stable_forms();
    ranges_and_powers();
    helper_functions();
}

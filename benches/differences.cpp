// Whether an antiderivative F can be used as it is: F(b) - F(a), compiled as one formula, beside quadrature.
//
// usage: differences [--every N] [--floor PERCENT] CORPUS..
// A corpus has a header line, and then an id, an integrand and its variable on each line, separated by tabs.
#include <cmath>
#include <cstdio>
#include <fstream>
#include <random>
#include <set>
#include <sstream>

#include "symintegration/all.hpp"

using namespace symintegration;

const double tolerance = 1e-8;
// Quadrature is a witness only where it is this much better than the tolerance.
const double witness_margin = 100;
// The draws for each shape of interval, of which the first on which the integrand is real and bounded counts.
const int draws = 12;

enum class Shape { ordinary, round_zero, from_zero, wide, narrow, narrow_near_zero };
const Shape shapes[] = {Shape::ordinary, Shape::ordinary, Shape::round_zero, Shape::from_zero,
                        Shape::wide,     Shape::wide,     Shape::narrow,     Shape::narrow_near_zero};

// The same numbers with every standard library.
class Seeded {
public:
    explicit Seeded(const std::string &id) {
        std::seed_seq seed(id.begin(), id.end());
        engine_.seed(seed);
    }
    double between(double low, double high) { return low + (high - low) * std::ldexp(engine_(), -32); }
    double sign() { return engine_() % 2 ? 1 : -1; }

private:
    std::mt19937 engine_;
};

std::pair<double, double> interval(Shape shape, Seeded &random) {
    const double scale = std::exp(random.between(-1.5, 1.5)), start = scale * random.between(-2, 2);
    switch (shape) {
    case Shape::ordinary: return {start, start + scale * random.between(0.1, 1)};
    case Shape::round_zero: return {-scale * random.between(0.1, 1), scale * random.between(0.1, 1)};
    case Shape::from_zero: return {0, start};
    case Shape::wide: return {3 * start, 3 * start + random.sign() * random.between(7, 20)};
    case Shape::narrow: return {start, start + 1e-5 * scale};
    case Shape::narrow_near_zero: return {1e-4 * start, 2e-4 * start};
    }
    return {};
}

bool is_elementary(const Symbolic &f) {
    static const std::set<std::string> names = {
        "exp",   "ln",    "log",   "sin",   "cos",   "tan",   "cot",   "sec",  "csc",   "sinh",    "cosh",    "tanh",
        "coth",  "sech",  "csch",  "asin",  "acos",  "atan",  "acot",  "asec", "acsc",  "asinh",   "acosh",   "atanh",
        "acoth", "asech", "acsch", "atan2", "abs",   "sign",  "floor", "cases", "rootsum", "nonzero", "positive"};
    if (kind(f) == Kind::call && !names.count(name_of(f))) return false;
    for (const Symbolic &part : operands(f))
        if (!is_elementary(part)) return false;
    return true;
}

// Samples the integrand, whose first input is the variable, and closes in on its largest value: that must settle.
bool is_real_and_bounded(const Compiled &f, std::vector<double> point, double a, double b) {
    const int samples = 128, zooms = 6;
    double largest = 0, halfway = 0;
    for (int zoom = 0; zoom < zooms; ++zoom) {
        const double step = (b - a) / samples;
        int peak = 0;
        largest = 0;
        for (int k = 0; k <= samples; ++k) {
            point[0] = a + k * step;
            const double size = std::abs(f(point.data()));
            if (!std::isfinite(size)) return false;
            if (size > largest) largest = size, peak = k;
        }
        if (zoom == zooms / 2) halfway = largest;
        b = a + std::min(peak + 1, samples) * step;
        a += std::max(peak - 1, 0) * step;
    }
    return largest <= 1.01 * halfway;
}

struct Tally {
    int problems = 0, agreeing = 0, intervals = 0;
};

void survey(const std::string &id, const Symbolic &f, const Symbolic &x, Tally &tally) {
    const Symbolic antiderivative = integrate(f, x), a("lower_bound"), b("upper_bound");
    if (!is_elementary(antiderivative)) return;
    std::vector<Symbolic> parameters, of_integrand = {x}, of_difference = {a, b};
    for (const Symbolic &symbol : symbols_of(f))
        if (compare_structure(symbol, x) != 0) parameters.push_back(symbol);
    of_integrand.insert(of_integrand.end(), parameters.begin(), parameters.end());
    of_difference.insert(of_difference.end(), parameters.begin(), parameters.end());
    const Compiled integrand = compile(f, of_integrand, Backend::interpreter);
    const Compiled difference = compile(antiderivative[x == b] - antiderivative[x == a], of_difference);

    Seeded random(id);
    int compared = 0;
    for (const Shape shape : shapes) {
        for (int draw = 0; draw < draws; ++draw) {
            const auto [lower, upper] = interval(shape, random);
            std::vector<double> point = {lower, upper};
            Equations values;
            for (const Symbolic &parameter : parameters) {
                point.push_back(random.sign() * random.between(0.3, 3));
                values.push_back(parameter == point.back());
            }
            if (!is_real_and_bounded(integrand, {point.begin() + 1, point.end()}, lower, upper)) continue;
            Quadrature wanted = {};
            if (!attempt([&, lower = lower, upper = upper] { wanted = nintegrate(f[values], x, lower, upper); })) break;
            const double allowed = tolerance * std::abs(wanted.value);
            if (wanted.imaginary != 0 || !(witness_margin * wanted.error < allowed)) continue;
            const double found = difference(point.data());
            ++compared, ++tally.intervals;
            if (std::abs(found - wanted.value) <= allowed) break;
            std::ostringstream where;
            where.precision(17);
            where << f << " from " << lower << " to " << upper;
            for (std::size_t k = 0; k < parameters.size(); ++k) where << ", " << parameters[k] << " = " << point[k + 2];
            std::printf("%s: %s: %.12g for %.12g\n", id.c_str(), where.str().c_str(), found, wanted.value);
            ++tally.problems;
            return;
        }
    }
    if (compared > 0) ++tally.problems, ++tally.agreeing;
}

int main(int count, char **arguments) {
    int every = 1;
    double least = 0;
    Tally tally;
    for (int k = 1; k < count; ++k) {
        const std::string argument = arguments[k];
        if (argument == "--every" && k + 1 < count) {
            every = std::max(1, std::atoi(arguments[++k]));
        } else if (argument == "--floor" && k + 1 < count) {
            least = std::atof(arguments[++k]);
        } else if (std::ifstream corpus{argument}) {
            std::string line, id, integrand, variable;
            std::getline(corpus, line);
            for (int row = 0; std::getline(corpus, line); ++row) {
                if (row % every != 0) continue;
                std::istringstream fields(line);
                for (std::string *field : {&id, &integrand, &variable}) std::getline(fields, *field, '\t');
                const Status status = attempt([&] { survey(id, parse(integrand), parse(variable), tally); });
                if (!status) ++tally.problems, std::printf("%s: %s\n", id.c_str(), std::string(status.message()).c_str());
            }
        } else {
            std::fprintf(stderr, "cannot read %s\n", argument.c_str());
            return 2;
        }
    }
    if (tally.problems == 0) {
        std::fprintf(stderr, "usage: differences [--every N] [--floor PERCENT] CORPUS..\n");
        return 2;
    }
    const double share = 100.0 * tally.agreeing / tally.problems;
    std::printf("differences: %d of %d problems (%.1f%%) agree on all intervals, of which there are %d\n", tally.agreeing,
                tally.problems, share, tally.intervals);
    return share < least;
}

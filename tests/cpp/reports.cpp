// The reports of SymIntegration of 2026. What they print is read back and put into its equation.
#include "classic.hpp"

#define SECOND(name) secondorderlineardiffeq_##name
#define HIGHER(name) higherorderlineardiffeq_##name

typedef vector<double> Reals;

// What a call prints.
class Output {
public:
    template <class Call> Output(Call call, int digits = 17) {
        ostringstream captured;
        streambuf *const screen = cout.rdbuf(captured.rdbuf());
        const streamsize usual = cout.precision(digits);
        status = symintegration::attempt(call);
        cout.precision(usual);
        cout.rdbuf(screen);
        text = captured.str();
    }

    bool has(const string &part) const { return text.find(part) != string::npos; }

    // The formula under a caption, with c0 for c[0].
    S operator[](const string &caption) const {
        const size_t found = ('\n' + text).find('\n' + caption + ": ");
        if (found == string::npos) throw SymbolicError(SymbolicError::NoMatch, caption + " is not in: " + text + status.message());
        const size_t start = found + caption.size() + 2;
        string line = text.substr(start, text.find_first_of("=\n", start) - start);
        for (size_t at; (at = line.find("c[")) != string::npos;) line.replace(at + 1, 3, 1, line[at + 2]);
        return symintegration::parse(line);
    }

    string text;
    symintegration::Status status;
};

#define OUTPUT(...) Output([&] { __VA_ARGS__; })
#define REFUSES(...)                                                                              \
    do {                                                                                          \
        const Output refusal = OUTPUT(__VA_ARGS__);                                               \
        CHECK(refusal.status.code() == SymbolicError::InvalidArgument && refusal.text.empty());   \
    } while (false)

complex<double> at(const S &f, double time) {
    Equations values{t == time};
    double constant = 0.3;
    for (const char *name : {"c0", "c1", "c2", "c3", "c4", "k1", "k2"}) values.push_back(S(name) == (constant += 0.4));
    return symintegration::evaluate(f, values);
}

bool agree(const S &f, const S &g) { return abs(at(f - g, 0.4)) < 1e-8 && abs(at(f - g, 1.1)) < 1e-8; }

bool solves(const S &f, const Reals &coefficients, const S &g = 0) {
    S left;
    for (double coefficient : coefficients) left = df(left, t) + coefficient * f;
    return agree(left, g);
}

bool starts(S f, const Reals &initial, double t0 = 0, double tolerance = 1e-9) {
    for (double value : initial) {
        if (!(abs(at(f, t0) - value) < tolerance)) return false;
        f = df(f, t);
    }
    return true;
}

// It solves the equation, and has as many independent constants as the order.
bool is_general(const S &f, const Reals &coefficients, const S &g = 0) {
    vector<S> basis;
    for (const S &constant : symintegration::symbols_of(f)) {
        if (constant != t) basis.push_back(df(f, constant));
    }
    const int order = int(basis.size());
    const auto entry = [&](int row, int column) { return at(df(basis[column], t, row), 0.4); };
    return order + 1 == int(coefficients.size()) && solves(f, coefficients, g) &&
           abs(det(Matrix<complex<double>>::tabulate(order, order, entry))) > 1e-6;
}

cvec as_cvec(const Reals &values) { return cvec(values.begin(), values.end()); }

// Distinct, complex, repeated and zero roots, and critical damping that holds only to rounding.
const vector<Reals> second_order = {{1, 5, 6}, {-2, 1, 3}, {16, -8, 145}, {4, -4, 1},       {3, 2, 0},
                                    {2, 0, 0}, {1, 1, -1}, {0.5, 0.1, 7}, {3, 2 * sqrt(21.0), 7}};

void free_second_order() {
    for (const Reals &p : second_order) {
        CHECK(is_general(OUTPUT(SECOND(dsolve)(p[0], p[1], p[2], y, t))["General solution"], p));
        const S moved = OUTPUT(SECOND(ivpsolution)(p[0], p[1], p[2], y, t, 1.5, -2, 0.25))["Solution"];
        CHECK(solves(moved, p) && starts(moved, {-2, 0.25}, 1.5));
        const S spring = OUTPUT(SECOND(springmasssystem)(p[0], p[1], p[2], y, t, -1, 2))["Solution"];
        CHECK(solves(spring, p) && starts(spring, {-1, 2}));

        const Output w = OUTPUT(wronskian(p[0], p[1], p[2], y, t, 0.5));
        const S y1 = df(w["General solution"], "c1"), y2 = df(w["General solution"], "c2");
        CHECK(is_general(w["General solution"], p) && agree(w["W"], y1 * df(y2, t) - y2 * df(y1, t)));
        NEAR(at(w["W"], 0.5).real(), w["W(t0)"]);
        const Output set = OUTPUT(wronskian_fundamentalsetofsolutions(p[0], p[1], p[2], y, t));
        const S first = set["With y(0) = 1, y'(0) = 0"], second = set["With y(0) = 0, y'(0) = 1"];
        CHECK(starts(first, {1, 0}) && starts(second, {0, 1}) && is_general(set["General solution"], p));
        CHECK(agree(set["General solution"], S("k1") * first + S("k2") * second));
    }
    const Output pair = OUTPUT(SECOND(dsolve)(S(16), -8, 145, y, t));
    CHECK(agree(pair["Complex solution"], exp(t / 4 + 3 * I * t)) && agree(pair["Its conjugate"], exp(t / 4 - 3 * I * t)));
    PRINTS("General solution: c1*e^(-t)+c2*e^(1.5*t)\n", OUTPUT(SECOND(dsolve)(-2, 1, 3, y, t)).text);
    CHECK(OUTPUT(SECOND(dsolve)(3, 2 * sqrt(21.0), 7, y, t)).has("c2*t*e^("));
    CHECK(symintegration::wronskian({cos(t), sin(t)}, t) == 1);
    REFUSES(SECOND(dsolve)(0, 1, 1, y, t));
    REFUSES(SECOND(ivpsolution)(1, 1, 1, y, t, 0, NAN, 0));
}

void extrema_and_springs() {
    const Output peak = OUTPUT(SECOND(ivpsolution)(2, 10, 12, y, t, 1, 2, 3));
    NEAR(1 + log(7 / 6.0), peak["Derivative is 0 at"]);
    NEAR(108 / 49.0, peak["Maximum"]);
    CHECK(agree(peak["Derivative"], df(peak["Solution"], t)));
    NEAR(-108 / 49.0, OUTPUT(SECOND(ivpsolution)(-1, -5, -6, y, t, 0, -2, -3))["Minimum"]);
    for (double slope : {-1.0, -1.5, -2.0}) CHECK(OUTPUT(SECOND(ivpsolution)(1, 3, 2, y, t, 0, 1, slope)).has("Extremum: none"));

    for (const Reals &start : vector<Reals>{{2, 0}, {-2, 0}, {-1, -3}, {1, -3}, {0, -1}}) {
        const Output o = OUTPUT(SECOND(springmasssystem)(2, 1, 5, y, t, start[0], start[1]));
        const double period = o["Period"], zero = o["First zero after t = 0"];
        CHECK(agree(o["Solution"], o["Amplitude"] * exp(-t / 4) * cos(2 * PI / period * t - o["Phase"])));
        CHECK(starts(o["Solution"], {0}, zero) && zero > 0 && zero < period / 2 + 1e-12);
    }
    for (double resistance : {0.0, 1.0, 4.0, 9.0}) {
        const S charge = OUTPUT(SECOND(RLCserieselectriccircuit)(resistance, 2, 0.5, 1, -1))["Charge"];
        CHECK(solves(charge, {2, resistance, 2}) && starts(charge, {1, -1}));
    }
    REFUSES(SECOND(RLCserieselectriccircuit)(1, 1, 0, 1, 0));
    REFUSES(SECOND(RLCserieselectriccircuit)(1, 0, 1, 1, 0));
}

void forced_second_order() {
    const vector<pair<Reals, S>> problems = {{{2, -6, -8}, 2 * exp(-t)},  {{2, -4, 2}, -3 * exp(t)},
                                             {{3, 0, 12}, sin(2 * t)},    {{2, -4, 4}, exp(t) * cos(t)},
                                             {{3, 2, 0}, t * t + 1},      {{1, 0, 2}, -0.5 * cos(sqrt(2.0) * t)},
                                             {{2, 0, 8}, 3 * sec(t)},     {{2, 1, 1}, S(0)}};
    for (const pair<Reals, S> &problem : problems) {
        const Reals &p = problem.first;
        const S &g = problem.second;
        const Output o = OUTPUT(SECOND(nonhomogeneousequationssolution)(p[0], p[1], p[2], g, y, t));
        CHECK(solves(o["Particular solution"], p, g) && is_general(o["Homogeneous solution"], p) && is_general(o["General solution"], p, g));
        const Output varied = OUTPUT(SECOND(nonhomogeneousequationssolution_variationofparameters)(p[0], p[1], p[2], g, y, t));
        CHECK(solves(varied["Particular solution"], p, g) && is_general(varied["General solution"], p, g));
        const S moved = OUTPUT(SECOND(nonhomogeneousequationsivpsolution)(p[0], p[1], p[2], g, 1, -2, y, t))["Solution"];
        CHECK(solves(moved, p, g) && starts(moved, {1, -2}));
    }

    Matrix<S> summands(2, 1);
    summands[0][0] = 3 * exp(4 * t), summands[1][0] = 2 * sin(t);
    const Output column = OUTPUT(SECOND(nonhomogeneousequationssolution)(1, -3, -4, summands, y, t));
    CHECK(solves(column["Its particular solution"], {1, -3, -4}, summands[0][0]));
    CHECK(is_general(column["General solution"], {1, -3, -4}, summands[0][0] + summands[1][0]));
    CHECK(column.text == OUTPUT(SECOND(nonhomogeneousequationssolution)(1, -3, -4, SymbolicMatrix(summands), y, t)).text);

    Polynomial<double> v("x"), g = 4.0 * (v ^ 2) - 1.5, nothing;
    CHECK(is_general(OUTPUT(SECOND(nonhomogeneousequationssolution)(2, 1, 0, g))["General solution"], {2, 1, 0}, 4 * t * t - 1.5));
    CHECK(is_general(OUTPUT(SECOND(nonhomogeneousequationssolution)(2, 1, 3, nothing))["General solution"], {2, 1, 3}));
    CHECK(Diff(Int(g, "x"), "x") == g);

    // Six digits would print two terms that cancel.
    const Output beat([] { SECOND(nonhomogeneousequationsivpsolution)(1, 0, 1, cos(1.0000001 * t), 0, 0, y, t); }, 6);
    CHECK(starts(beat["Solution"], {sin(1.0) / 2}, 1, 1e-5));
}

Output vibrations(double m, double damping, double stiffness, const S &g) {
    return OUTPUT(SECOND(nonhomogeneousequationsivpforcedvibrationssolution)(m, damping, stiffness, g, 2, 0, y, t));
}

void forced_vibrations() {
    for (double frequency : {0.3, 2.0, 5.0}) {
        const Output o = vibrations(2, 0.5, 8, -3 * cos(frequency * t));
        CHECK(solves(o["Solution"], {2, 0.5, 8}, -3 * cos(frequency * t)) && starts(o["Solution"], {2, 0}));
        CHECK(agree(o["Particular solution"], -o["Amplitude"] * cos(frequency * t - o["Phase lag"])));
        CHECK(agree(o["F0"], -3) && agree(o["omega"], frequency) && agree(o["omega0"], 2) && agree(o["Gamma"], 1 / 64.0));
        CHECK(agree(o["Delta"] * o["Amplitude"], 3));
        const auto amplitude = [&](double shift) { return vibrations(2, 0.5, 8, 3 * sin((o["Peak frequency"] + shift) * t))["Amplitude"]; };
        CHECK(agree(amplitude(0), o["Peak amplitude"]) && amplitude(0.01) < amplitude(0) && amplitude(-0.01) < amplitude(0));
    }
    const Output resonant = vibrations(3, 0, 7, sin(sqrt(7 / 3.0) * t)), heavy = vibrations(1, 3, 1, cos(t));
    CHECK(resonant.has("\nAmplitude: unbounded") && solves(resonant["Solution"], {3, 0, 7}, sin(sqrt(7 / 3.0) * t)));
    CHECK(heavy.has("Peak frequency: none") && heavy.has("Peak amplitude: none"));
    for (const S &g : {t, exp(t), S(0), cos(t) + cos(2 * t)}) CHECK(vibrations(1, 1, 1, g).has("Response: none"));
}

void higher_order() {
    const double root = sqrt(2.0);
    const vector<Reals> equations = {{2, 2, -14, -2, 12}, {3, 0, 6, 0, 3}, {2, -2, 0, 0},       {1, 0, 1, 1},
                                     {1, 0, 0, 0, 1},     {2, 3},          {1, 0, 0, 0, -1, 1}, {1, 3 * root, 6, 2 * root}};
    for (const Reals &p : equations) {
        Reals initial = {1, 0, -2, 0.5, 3};
        initial.resize(p.size() - 1);
        const Output o = OUTPUT(HIGHER(homogeneousequationsivpsolution)(as_cvec(p), as_cvec(initial)));
        CHECK(is_general(o["General solution"], p) && solves(o["Solution"], p) && starts(o["Solution"], initial));
        if (p.size() > 5) continue;
        const S g = 3 * sin(t) - 5 * exp(t);
        CHECK(is_general(OUTPUT(HIGHER(nonhomogeneousequationsgeneralsolution)(as_cvec(p), g, t))["General solution"], p, g));
        CHECK(is_general(OUTPUT(HIGHER(nonhomogeneousequations_variationofparameters)(as_cvec(p), g, t))["General solution"], p, g));
    }
    const Output listed = OUTPUT(HIGHER(homogeneousequationsivpsolution)({3, -1, 0}, {1, 2}, {0, 0}, 10));
    CHECK(listed.has("Coefficients:\n(3,0)\n(-1,0)\n(0,0)\n") && listed.has("(0.333333,0)\n") && listed["Its derivative"] == 6 * r - 1);

    SymbolicMatrix summands(2, 1);
    summands[0][0] = 3 * sin(t), summands[1][0] = -5 * cos(t);
    const Output resonant = OUTPUT(HIGHER(nonhomogeneousequationsgeneralsolution)({1, 0, 2, 0, 1}, summands, t));
    CHECK(resonant["Trial form"] == t * t * (S("A0") * sin(t) + S("A1") * cos(t)));
    CHECK(is_general(resonant["General solution"], {1, 0, 2, 0, 1}, 3 * sin(t) - 5 * cos(t)));
    const Output varied = OUTPUT(HIGHER(nonhomogeneousequations_variationofparameters)({2, -2, -2, 2}, exp(2 * t), t));
    CHECK(agree(varied["W"], 4 * exp(t)) && agree(varied["W1"], -2 * t - 1) && agree(varied["W2"], 2) && agree(varied["W3"], exp(2 * t)));

    REFUSES(HIGHER(homogeneousequationsivpsolution)({1, 0, 1}, {1}));
    REFUSES(HIGHER(homogeneousequationsivpsolution)({0, 1, 1}, {1, 0}));
    REFUSES(HIGHER(homogeneousequationsivpsolution)(cvec(), cvec()));
    REFUSES(HIGHER(homogeneousequationsivpsolution)({1, {0, 1}}, {1}));
}

void two_masses() {
    for (const Reals &p : vector<Reals>{{3, 2, 1, 1}, {1, 1.3, 2, 0.7}, {0, 1, 2, 3}}) {
        const Output o = OUTPUT(HIGHER(twospringtwomasssystem)(p[0], p[1], p[2], p[3], t, {1, -1, 2, 0.5}));
        for (const string caption : {"Solution u", "General solution u"}) {
            const S u1 = o[caption + '1'], u2 = o[caption + '2'];
            CHECK(solves(u1, {p[2], 0, p[0]}, p[1] * (u2 - u1)) && solves(u2, {p[3], 0, 0}, p[1] * (u1 - u2)));
        }
        CHECK(starts(o["Solution u1"], {1, -1}) && starts(o["Solution u2"], {2, 0.5}));
    }
    REFUSES(HIGHER(twospringtwomasssystem)(1, 1, 0, 1, t, {1, 0, 2, 0}));
    REFUSES(HIGHER(twospringtwomasssystem)(1, 1, 1, 1, t, {1, 0, 2}));

    const S left = 2 * df(y[t], t, 3) + 0.5 * df(y[t], t) - y[t];
    cvec found;
    CHECK(OUTPUT(found = HIGHER(vectorize)(left, y, t, 3)).has(printed(left) + " = 0") && found == cvec({1, 0, 0.25, -0.5}));
    for (int order : {0, 2, 4}) REFUSES(HIGHER(vectorize)(left, y, t, order));
    for (const S &extra : {t * y[t], y[t] * y[t], t}) REFUSES(HIGHER(vectorize)(left + extra, y, t, 3));
}

void first_order() {
    S last;
    const Output table([&] { last = eulermethod(y, y, t, 1, 2, 2.3, 0.1); }, 6);
    NEAR(1.331, last);
    CHECK(table.has("\n2\t1\tt-1\n2.1\t1.1\t1.1*t-1.21\n") && table.has("\n2.3\t1.331\t"));
    CHECK(OUTPUT(last = eulermethod(y, y, t, 1, 0, -0.25, -0.1)).status && agree(last, 0.9 * 0.9 * 0.95));
    CHECK(OUTPUT(last = eulermethod(1 / (1 - t), y, t, 0, 0, 1, 0.5)).has("none") && agree(last, 1.5));
    for (double step : {0.0, -0.1}) REFUSES(eulermethod(y, y, t, 1, 0, 1, step));

    const Output picard = OUTPUT(last = picarditeration_mathematicalinduction(2 * t * (1 + y), 2, t, y));
    CHECK(picard["Iterate 0"] == 2 && picard["Iterate 4"] == last && last == symintegration::series(3 * exp(t * t) - 1, t, 0, 9));
    CHECK(picard["Difference 2"] == 3 * (t ^ 4) / 2 && picard["Ratio 3"] == t * t / 4);
    CHECK(picard["Guess at difference n"][n == 5] == (t ^ 10) / 40);
    CHECK(OUTPUT(picarditeration_mathematicalinduction(t * y + 1, 0, t, y))["Guess at difference n"][n == 5] == (t ^ 9) / 945);
    for (const S &f : {y * y + t, t}) CHECK(OUTPUT(picarditeration_mathematicalinduction(f, 1, t, y)).has("difference n: none"));

    CHECK(OUTPUT(last = directionfield(t - 2 * y, t, y, -0.3, 0.4, -0.1, 0.2, 0.1, 0.5)).text.empty() && last == 0);
    ifstream field("direction_field.dat");
    int count = 0;
    double time, height, dt, dy;
    for (; field >> time >> height >> dt >> dy; ++count) {
        CHECK(time == (count % 8 - 3) / 10.0 && height == (count / 8 - 1) / 10.0);
        CHECK(abs(hypot(dt, dy) - 0.5) < 1e-5 && abs(dy / dt - (time - 2 * height)) < 1e-5);
    }
    field.close();
    directionfield(t / y, t, y, -0.3, -0.3, 0, 0, 0.1, 2);
    ifstream("direction_field.dat") >> time >> height >> dt >> dy;
    CHECK(time == -0.3 && height == 0 && abs(dt) < 1e-12 && dy == -2);
    CHECK(count == 32 && remove("direction_field.dat") == 0);
    REFUSES(directionfield(y, t, y, 0, 1, 0, 1, 0, 1));
    REFUSES(directionfield(y, t, y, 1, 0, 0, 1, 0.1, 1));
    FAILS(TooLarge, directionfield(y, t, y, 0, 1, 0, 1, 1e-9, 1));
}

void helpers() {
    const S bessel = x * x * S("μ''(x)") + 3 * x * S("μ'(x)") + (x * x + 1 - n * n) * S("μ(x)");
    CHECK(OUTPUT(adjointequation(x * x, x, x * x - n * n, x)).has("Adjoint equation: " + printed(bessel) + " = 0"));
    CHECK(divisiond(1, 4) == 0.25 && divisiond(S(3), 0.5) == 6 && y * y * *x == x * y * y);

    int last = 0;
    CHECK(OUTPUT(last = fibonacciseries(2)).has("0, 1, \n") && last == 1);
    CHECK(OUTPUT(last = fibonacciseries(47)).has("0, 1, 1, 2, 3, 5, ") && last == 1836311903);
    for (int count : {0, 48}) REFUSES(fibonacciseries(count));

    ofstream("complex_values.txt") << "(1,-2) (0.1234567)\n3 end 4";
    PRINTS("(1,-2)\n(0.123457,0)\n(3,0)\n", OUTPUT(printComplexVector(loadComplexVectorFromFile("complex_values.txt"))).text);
    remove("complex_values.txt");
    ostringstream complaint;
    streambuf *const errors = cerr.rdbuf(complaint.rdbuf());
    CHECK(loadComplexVectorFromFile("complex_values.txt").empty() && !complaint.str().empty());
    cerr.rdbuf(errors);
}

int main() {
    free_second_order();
    extrema_and_springs();
    forced_second_order();
    forced_vibrations();
    higher_order();
    two_masses();
    first_order();
    helpers();
    return report();
}

// Derivatives of formulas that loops build, beside CasADi's SX if WITH_CASADI is defined. One template builds both.
#include <malloc.h>

#include <cmath>
#include <string>
#include <vector>

#include "timing.hpp"
#ifdef WITH_CASADI
#include <casadi/casadi.hpp>
#endif
#include "symintegration/all.hpp"

namespace si = symintegration;
using std::vector;

// The angle after so many steps of an integrator.
template <class T> vector<T> pendulum(const vector<T> &start, int steps) {
    T angle = start[0], speed = start[1];
    for (int k = 0; k < steps; ++k) {
        speed = speed - sin(angle) / 16;
        angle = angle + speed / 16;
    }
    return {angle};
}

// The tip of an arm whose joints turn about two axes in turn.
template <class T> vector<T> arm(const vector<T> &joints) {
    T u = 0, v = 0, w = 0;
    for (const T &joint : joints) {
        const T c = cos(joint), s = sin(joint), p = u + 1, q = v + 1;
        u = c * p - s * q;
        v = w;
        w = s * p + c * q;
    }
    return {u, v, w};
}

// The kinetic energy of a chain of links, from the rates of their joints and then the angles.
template <class T> vector<T> kinetic_energy(const vector<T> &state) {
    const std::size_t links = state.size() / 2;
    T angle = 0, rate = 0, vx = 0, vy = 0, energy = 0;
    for (std::size_t k = 0; k < links; ++k) {
        rate = rate + state[k];
        angle = angle + state[links + k];
        vx = vx + rate * cos(angle);
        vy = vy + rate * sin(angle);
        energy = energy + (vx * vx + vy * vy) / 2;
    }
    return {energy};
}

struct Problem {
    const char *name;
    std::size_t inputs, variables;  // the variables are the first inputs
    bool is_hessian;
    int steps;

    template <class T> vector<T> functions(const vector<T> &x) const {
        return steps ? pendulum(x, steps) : is_hessian ? kinetic_energy(x) : arm(x);
    }
};

struct Figures {
    double build = 1e99, prepare = 1e99, call = 1e99, bytes = 0;
    vector<double> values;
};

double bytes_in_use() {
#ifdef __GLIBC__
    return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd);
#else
    return NAN;
#endif
}

// The mean time of a call over many points, and the values at the last.
template <class Call> void time_calls(const Problem &problem, std::size_t outputs, Figures &figures, Call call) {
    const std::size_t count = 500;
    vector<double> points(count * problem.inputs);
    std::srand(1);
    for (double &x : points) x = 2.0 * std::rand() / RAND_MAX - 1;
    figures.values.resize(outputs);
    const auto all = [&] {
        for (std::size_t k = 0; k < count; ++k) call(&points[k * problem.inputs], figures.values.data());
    };
    figures.call = std::min(figures.call, seconds(all) / count);
}

void ours(const Problem &problem, si::Care care, Figures &figures) {
    const si::UnexpandedScope unexpanded;
    vector<Symbolic> x, f;
    for (std::size_t k = 0; k < problem.inputs; ++k) x.push_back(Symbolic("q" + std::to_string(k)));
    const vector<Symbolic> by(x.begin(), x.begin() + problem.variables);
    const double before = bytes_in_use();
    Symbolic slopes;
    si::Compiled compiled;
    figures.build = std::min(figures.build, seconds([&] { f = problem.functions(x); }));
    figures.prepare = std::min(figures.prepare, seconds([&] {
        slopes = problem.is_hessian ? si::hessian(f[0], by) : si::jacobian(f, by);
        compiled = si::compile(slopes, x, care);
    }));
    figures.bytes = bytes_in_use() - before;
    time_calls(problem, compiled.output_count(), figures, [&](const double *in, double *out) { compiled(in, out); });
}

#ifdef WITH_CASADI
void peer(const Problem &problem, Figures &figures) {
    using casadi::SX;
    const SX x = SX::sym("q", problem.inputs), by = x(casadi::Slice(0, static_cast<int>(problem.variables)));
    const double before = bytes_in_use();
    SX f;
    casadi::Function function;
    figures.build = std::min(figures.build, seconds([&] { f = SX(problem.functions(x.nonzeros())); }));
    figures.prepare = std::min(figures.prepare, seconds([&] {
        function = casadi::Function("f", {x}, {densify((problem.is_hessian ? hessian(f, by) : jacobian(f, by)).T())});
    }));
    figures.bytes = bytes_in_use() - before;
    vector<const double *> inputs(function.sz_arg());
    vector<double *> outputs(function.sz_res());
    vector<casadi_int> integers(function.sz_iw());
    vector<double> work(function.sz_w());
    time_calls(problem, function.nnz_out(), figures, [&](const double *in, double *out) {
        inputs[0] = in, outputs[0] = out;
        function(inputs.data(), outputs.data(), integers.data(), work.data(), 0);
    });
}
#else
void peer(const Problem &, Figures &) {}
#endif

void report(const char *name, const Figures &own, const Figures &other) {
    if (own.values.empty()) return;
    std::printf("  %-10s %9.3f %12.3f %9.2f %9.0f", name, 1e3 * own.build, 1e3 * own.prepare, 1e6 * own.call, own.bytes / 1024);
    for (std::size_t k = 0; k < other.values.size(); ++k) {
        require(std::fabs(own.values[k] - other.values[k]) <= 1e-8 * std::fabs(other.values[k]), name);
    }
    if (!other.values.empty()) std::printf(" %14.2f %12.2f", own.prepare / other.prepare, other.call / own.call);
    std::printf("\n");
}

int main() {
    const Problem problems[] = {{"Hessian of 100 pendulum steps", 2, 2, true, 100},
                                {"Hessian of 1,000 pendulum steps", 2, 2, true, 1000},
                                {"Jacobian of a 30-joint arm", 30, 30, false, 0},
                                {"mass matrix of a 6-link pendulum", 12, 6, true, 0}};
    std::printf("%22s %12s %9s %9s %14s %12s\n", "build ms", "prepare ms", "call us", "held KiB", "prepare/peer", "call speed-up");
    for (const Problem &problem : problems) {
        Figures careful, as_written, casadi;
        for (int round = 0; round < 7; ++round) {
            ours(problem, si::Care::full, careful);
            ours(problem, si::Care::none, as_written);
            peer(problem, casadi);
        }
        std::printf("%s\n", problem.name);
        report("default", careful, casadi);
        report("Care::none", as_written, casadi);
        report("CasADi", casadi, Figures());
    }
}

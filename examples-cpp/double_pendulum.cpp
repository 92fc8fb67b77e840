// A fixed-step simulation. The equations of a double pendulum are derived from its Lagrangian and compiled once;
// the path of the lower bob goes to double_pendulum.svg. It is built as an engine is, without exceptions.
// Flags: -fno-exceptions -fno-rtti
#include <array>
#include <cstdio>

#include "symintegration/all.hpp"

using namespace symintegration;
typedef std::array<double, 4> State;  // the two angles, then their rates

struct Model {
    Compiled rates, energy, tip;
};

Model derive() {
    const Symbolic t("t"), a = Symbolic("a")[t], b = Symbolic("b")[t], g = Symbolic(981) / 100;
    const Symbolic upper = (sin(a), -cos(a)), lower = upper + Symbolic((sin(b), -cos(b)));
    const Symbolic kinetic = ((df(upper, t) | df(upper, t)) + (df(lower, t) | df(lower, t))) / 2;
    const Symbolic potential = g * (upper(1) + lower(1)), lagrangian = simplify(kinetic) - potential;
    const auto motion = [&](const Symbolic &q) { return df(df(lagrangian, df(q, t)), t) == df(lagrangian, q); };

    Symbolic::auto_expand = 0;  // keeps each acceleration over one denominator
    const PatternMatches solutions = solve((motion(a), motion(b)), (df(a, t, 2), df(b, t, 2)));
    if (solutions.empty()) return Model();
    const std::vector<Symbolic> state = {a, b, df(a, t), df(b, t)};
    return {compile({df(a, t), df(b, t), solutions.front().front().rhs, solutions.front().back().rhs}, state),
            compile(kinetic + potential, state), compile(lower, state)};
}

State runge_kutta(const Compiled &rates, const State &start, double step) {
    State end = start, probe = start, slope;
    const double weights[] = {1, 2, 2, 1}, reaches[] = {0.5, 0.5, 1, 0};
    for (int stage = 0; stage < 4; ++stage) {
        rates(probe.data(), slope.data());
        for (int k = 0; k < 4; ++k) {
            end[k] += step * weights[stage] / 6 * slope[k];
            probe[k] = start[k] + step * reaches[stage] * slope[k];
        }
    }
    return end;
}

int main() {
    Model model;
    const Status status = attempt([&] { model = derive(); });
    std::FILE *svg = status ? std::fopen("double_pendulum.svg", "w") : nullptr;
    if (!svg) {
        std::fprintf(stderr, "%s\n", status ? "cannot write double_pendulum.svg" : status.message());
        return 1;
    }
    std::fputs("<svg xmlns='http://www.w3.org/2000/svg' viewBox='-2.1 -2.1 4.2 4.2'>\n"
               "<polyline fill='none' stroke='teal' stroke-width='0.01' points='", svg);
    State state = {{2, 2.5, 0, 0}};
    const double energy = model.energy(state.data());
    for (int step = 0; step < 20000; ++step) {
        state = runge_kutta(model.rates, state, 0.001);
        double tip[2];
        model.tip(state.data(), tip);
        if (step % 10 == 0) std::fprintf(svg, "%.3f,%.3f ", tip[0], -tip[1]);
    }
    std::fputs("'/>\n</svg>\n", svg);
    std::fclose(svg);
    std::printf("energy %.4f at the start, %.4f after 20 s\n", energy, model.energy(state.data()));
}

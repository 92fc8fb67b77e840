// One formula for a spring in all three regimes of damping. Prints an SVG picture of its motion.
#include "symintegrationc++.h"

using namespace symintegration;

static const double duration = 12;

static double left(double t) { return 50 + 50 * t; }
static double top(double y) { return 190 - 150 * y; }

static void label(double x, double y, const string &text, const string &style = "text-anchor='middle'") {
    cout << "<text x='" << x << "' y='" << y << "' " << style << '>' << text << "</text>\n";
}

static void draw_axes() {
    cout << "<path fill='none' stroke='#8a94a0' d='M" << left(0) << ' ' << top(1) << 'V' << top(-0.5) << 'M' << left(0)
         << ' ' << top(0) << 'H' << left(duration) << "'/>\n";
    for (int t = 0; t <= duration; t += 2) label(left(t), top(-0.5) + 22, std::to_string(t));
    for (int y = 0; y <= 1; ++y) label(left(0) - 14, top(y) + 5, std::to_string(y));
    label(left(duration / 2), 22, "y'' + c y' + y = 0");
}

static void draw_motion(const Compiled &position, double damping, const string &colour) {
    cout << "<polyline fill='none' stroke='" << colour << "' stroke-width='2' points='";
    for (int k = 0; k <= 80; ++k) {
        const double inputs[] = {duration * k / 80, damping};
        cout << left(inputs[0]) << ',' << top(position(inputs)) << ' ';
    }
    cout << "'/>\n";
}

int main() {
    const Symbolic t("t"), c("c"), y = Symbolic("y")[t];
    const Equations released = (y[t == 0] == 1, df(y, t)[t == 0] == 0);
    const Compiled position = compile(solve_ode(df(y, t, 2) + c * df(y, t) + y == 0, y, t, released).front().rhs, {t, c});

    const struct {
        double damping;
        string name, colour;
    } regimes[] = {{5, "c = 5, overdamped", "#2a7f3f"},
                   {2, "c = 2, critically damped", "#c2410c"},
                   {0.5, "c = 0.5, underdamped", "#1f5fbf"}};
    cout << fixed << setprecision(1)
         << "<svg xmlns='http://www.w3.org/2000/svg' width='680' height='300' font-family='sans-serif' font-size='14'>\n"
            "<rect width='680' height='300' fill='white'/>\n";
    draw_axes();
    double line = 40;
    for (const auto &regime : regimes) {
        draw_motion(position, regime.damping, regime.colour);
        label(left(8.5), line += 20, regime.name, "fill='" + regime.colour + "'");
    }
    cout << "</svg>\n";
}

// Prints an SVG picture of the direction field of y' = 2 sin(2x) - y, with solution curves.
#include "symintegrationc++.h"

using namespace symintegration;

static const FieldGrid grid = {0, 6, -2, 2, 31, 21};
static const double scale = 100, margin = 40;

static double left(double x) { return margin + scale * (x - grid.x_min); }
static double top(double y) { return margin + scale * (grid.y_max - y); }

static void draw_arrows(const Equation &ode, const Symbolic &y, const Symbolic &x) {
    vector<double> arrows(4 * grid.columns * grid.rows);
    direction_field(ode, y, x, grid, arrows.data(), arrows.size());
    cout << "<path stroke='#8a94a0' d='";
    for (const double *a = arrows.data(); a != arrows.data() + arrows.size(); a += 4) {
        cout << 'M' << left(a[0]) - 7 * a[2] << ' ' << top(a[1]) + 7 * a[3] << 'l' << 14 * a[2] << ' ' << -14 * a[3];
    }
    cout << "'/>\n";
}

static void draw_curve(const Symbolic &solution, const Symbolic &x) {
    cout << "<polyline fill='none' stroke='#1f5fbf' stroke-width='2' points='";
    for (int k = 0; k <= 120; ++k) {
        const double at = grid.x_min + (grid.x_max - grid.x_min) * k / 120;
        cout << left(at) << ',' << top(double(solution[x == at])) << ' ';
    }
    cout << "'/>\n";
}

static void label(double x, double y, const string &text) {
    cout << "<text x='" << x << "' y='" << y << "'>" << text << "</text>\n";
}

int main() {
    const Symbolic x("x"), y = Symbolic("y")[x];
    const Equation ode = df(y, x) == 2 * sin(2 * x) - y;
    cout << fixed << setprecision(1)
         << "<svg xmlns='http://www.w3.org/2000/svg' width='680' height='480' font-family='sans-serif' font-size='14'"
            " text-anchor='middle'>\n<rect width='680' height='480' fill='white'/>\n";
    draw_arrows(ode, y, x);
    for (int start = -2; start <= 2; ++start) {
        draw_curve(solve_ode(ode, y, x, y[x == 0] == start).front().rhs, x);
        label(left(0) - 22, top(start) + 5, std::to_string(start));
    }
    for (int tick = 0; tick <= 6; ++tick) label(left(tick), top(-2) + 28, std::to_string(tick));
    label(left(3), 22, "y' = 2 sin 2x - y");
    cout << "</svg>\n";
}

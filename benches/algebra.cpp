// Expansion, derivatives, substitution and determinants beside GiNaC. Each round starts from the symbols.
#include <ginac/ginac.h>

#include "symintegration/all.hpp"
#include "timing.hpp"

using GiNaC::ex;

template <class Ours, class Theirs> void race(const char *name, int rounds, Ours ours, Theirs theirs) {
    double our_result = 0, their_result = 0;
    const auto [us, them] = best_of(rounds, [&] { our_result = ours(); }, [&] { their_result = theirs(); });
    require(std::abs(our_result - their_result) <= 1e-9 * std::abs(their_result), name);
    std::printf("%-46s %9.2f %9.2f %7.1f\n", name, 1e3 * us, 1e3 * them, them / us);
}

double terms(const Symbolic &f) { return static_cast<double>(si_operand_count(f.handle())); }

int main() {
    const Symbolic x("x"), y("y"), z("z"), w("w");
    const GiNaC::symbol X("x"), Y("y"), Z("z"), W("w");
    std::printf("%-46s %9s %9s %7s\n", "algebra", "ours, ms", "GiNaC, ms", "ratio");

    race(
        "expand f*(f+w), f = (x+y+z+w)^15", 5,
        [&] {
            const Symbolic f = (x + y + z + w) ^ 15;
            return terms(f * (f + w));
        },
        [&] {
            const ex f = GiNaC::expand(GiNaC::pow(X + Y + Z + W, 15));
            return GiNaC::expand(f * (f + W)).nops();
        });

    race(
        "10th derivative of sin(x)*exp(x^2)/(1+x^2)", 20,
        [&] { return double(df(sin(x) * exp(x * x) / (1 + x * x), x, 10)[x == 0.5]); },
        [&] {
            const ex f = GiNaC::sin(X) * GiNaC::exp(X * X) / (1 + X * X);
            return GiNaC::ex_to<GiNaC::numeric>(f.diff(X, 10).subs(X == 0.5).evalf()).to_double();
        });

    race(
        "50,000 substitutions in x^3/7-2*x*y+x^2+5", 5,
        [&] {
            const Symbolic f = (x ^ 3) / 7 - 2 * x * y + x * x + 5;
            double sum = 0;
            for (int k = 0; k < 50000; ++k) sum += double(f[(x == k * 1e-4, y == 3)]);
            return sum;
        },
        [&] {
            const ex f = GiNaC::pow(X, 3) / 7 - 2 * X * Y + X * X + 5;
            double sum = 0;
            for (int k = 0; k < 50000; ++k) {
                sum += GiNaC::ex_to<GiNaC::numeric>(f.subs(GiNaC::lst{X == k * 1e-4, Y == 3})).to_double();
            }
            return sum;
        });

    race(
        "determinant of 7x7 symbols", 10, [&] { return terms(det(Symbolic("m", 7, 7))); },
        [&] { return GiNaC::ex_to<GiNaC::matrix>(GiNaC::symbolic_matrix(7, 7, "m")).determinant().nops(); });
}

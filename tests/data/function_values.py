"""Writes function_values.tsv: values by mpmath of every function of the library, on and off its branch cuts.

A row holds a call on the symbols a, b, c, ..., their values and the value of the call, each number as "re,im".
Usage: python3 function_values.py [scale] > function_values.tsv; a larger scale draws more random rows.
"""
import random
import sys
from typing import Callable, Iterator

import mpmath as mp

mp.mp.dps = 40
draw = random.Random(1)
SCALE = int(sys.argv[1]) if len(sys.argv) > 1 else 1
Case = tuple[str, Callable, list[complex]]

SAME_NAME = (
    "sqrt exp ln sign sin cos tan cot sec csc asin acos atan acot asec acsc sinh cosh tanh coth sech csch asinh acosh "
    "atanh acoth asech acsch"
)
SPECIAL_SAME_NAME = "erf erfc erfi li fresnels fresnelc gamma loggamma lambertw zeta"
ELEMENTARY = {name: getattr(mp, name) for name in SAME_NAME.split()} | {"abs": abs}
SPECIAL = {name: getattr(mp, name) for name in SPECIAL_SAME_NAME.split()} | {
    "Ei": mp.ei, "Si": mp.si, "Ci": mp.ci, "Shi": mp.shi, "Chi": mp.chi,
    "elliptic_k": mp.ellipk, "elliptic_e": mp.ellipe,
}
AXES = [size * unit for size in (0.4, 2.7) for unit in (1, -1, 1j, -1j)]


def real(limit: float) -> float:
    return round(draw.uniform(-limit, limit), 3)


def point(limit: float = 12) -> complex:
    """A point of the plane; half of them lie on the real axis, where the cuts are."""
    limit = draw.choice((0.3, 1.2, 2.5, 5, limit))
    return draw.choice((real(limit), complex(real(limit), real(limit)))) or 0.5


def parameter() -> complex:
    """Whole numbers and halves, which make the usual formulas degenerate, are as likely as other values."""
    return draw.choice((draw.randint(1, 4), draw.randint(-5, 6) + 0.5, real(4), real(2), complex(real(2), real(2))))


def through_asin(function: Callable, position: int) -> Callable:
    """The function of z in place of the amplitude asin(z), continued from inside the strip."""
    def call(*arguments: mp.mpc) -> mp.mpc:
        return function(*(mp.asin(z) * (1 - mp.mpf(10) ** -22) if k == position else z for k, z in enumerate(arguments)))
    return call


def cases() -> Iterator[Case]:
    for name, function in ELEMENTARY.items():
        yield from ((f"{name}(a)", function, [z]) for z in AXES + [point() for _ in range(3 * SCALE)])
    for name, function in SPECIAL.items():
        yield from ((f"{name}(a)", function, [z]) for z in AXES + [point() for _ in range(12 * SCALE)])
    for _ in range(24 * SCALE):
        a, b, c = parameter(), parameter(), parameter()
        yield "a^b", mp.power, [point(), a]
        yield "polygamma(a,b)", lambda n, z: mp.psi(int(n), z), [draw.randint(0, 4), point()]
        yield "uppergamma(a,b)", mp.gammainc, [draw.choice((a, -draw.randint(0, 4))), point(40)]
        yield "expint(a,b)", mp.expint, [a, point(40)]
        yield "polylog(a,b)", mp.polylog, [draw.randint(-3, 7), point(300)]
        yield "polylog(a,b)", mp.polylog, [real(4), point()]
        yield "hyp1f1(a,b,c)", mp.hyp1f1, [a, b, point(60)]
        yield "hyp2f1(a,b,c,d)", mp.hyp2f1, [a, b, c, point(1000)]
        yield "hyp2f1(a,b,c,d)", mp.hyp2f1, [c, a, a + draw.choice((1, c)), point()]
        yield "hyp2f1(a,b,c,d)", mp.hyp2f1, [a, b, c, 1 + point() / 50]
        yield "elliptic_f(a,b)", mp.ellipf, [point(5), point()]
        yield "elliptic_e(a,b)", mp.ellipe, [point(5), point()]
        yield "elliptic_f(asin(a),b)", through_asin(mp.ellipf, 0), [real(4), point()]
        yield "elliptic_e(asin(a),b)", through_asin(mp.ellipe, 0), [real(4), point()]
    for _ in range(10 * SCALE):
        a, b, c = parameter(), parameter(), parameter()
        yield "elliptic_pi(a,b,c)", mp.ellippi, [point(), point(5), point()]
        yield "elliptic_pi(a,asin(b),c)", through_asin(mp.ellippi, 1), [point(), real(3), point()]
        yield "appellf1(a,b,c,d,f,g)", mp.appellf1, [a, b, c, draw.choice((a + 1, parameter())), point(), real(0.8)]
        yield "appellf1(a,b,c,d,f,g)", euler_appell, [abs(a) + 1, b, c, abs(a) + 2.5, real(6), real(6)]
        yield "hyp_pfq([a,b],[c,d],f)", lambda *p: mp.hyper(p[:2], p[2:4], p[4]), [a, 1, b, c, point(40)]
        yield "hyp_pfq([a,b,c],[d,f],g)", lambda *p: mp.hyper(p[:3], p[3:5], p[5]), [a, 1, b, c, 2.25, 2 * point()]


def bessel_cases() -> Iterator[Case]:
    airy = {"airyai": mp.airyai, "airybi": mp.airybi}
    airy |= {f"{name}prime": lambda z, f=function: f(z, 1) for name, function in airy.items()}
    for name, function in airy.items():
        yield from ((f"{name}(a)", function, [z]) for z in AXES[4:] + [point(30) for _ in range(4 * SCALE)])
    for name in "besselj bessely besseli besselk".split():
        for z in AXES[4:] + [point(200) for _ in range(10 * SCALE)]:
            yield f"{name}(a,b)", getattr(mp, name), [draw.choice((parameter(), draw.randint(-3, 0))), z]
    for _ in range(14 * SCALE):
        a, b = parameter(), parameter()
        yield "hyperu(a,b,c)", mp.hyperu, [a, draw.choice((b, -draw.randint(0, 2))), point(90)]
        yield "lambertw(a,b)", lambda z, k: mp.lambertw(z, int(k)), [point(), draw.choice((-1, -1, 1, 3))]
    for _ in range(6 * SCALE):
        yield "beta(a,b)", mp.beta, [parameter(), abs(real(150))]
        yield "binomial(a,b)", mp.binomial, [real(150), parameter()]
        yield "erfinv(a)", mp.erfinv, [real(0.99)]


def euler_appell(a: mp.mpf, b1: mp.mpc, b2: mp.mpc, c: mp.mpf, x: mp.mpf, y: mp.mpf) -> mp.mpc:
    """Appell's F1 for real x and y, where mpmath's appellf1 has no continuation, by Euler's integral."""
    def integrand(t: mp.mpc) -> mp.mpc:
        return t ** (a - 1) * (1 - t) ** (c - a - 1) * (1 - x * t) ** -b1 * (1 - y * t) ** -b2
    return mp.quad(integrand, [0, 0.5 - 0.5j, 1]) / mp.beta(a, c - a)


def main() -> None:
    for call, function, arguments in [*cases(), *bessel_cases()]:
        try:
            value = complex(function(*map(mp.mpmathify, arguments)))
        except (ArithmeticError, ValueError, NotImplementedError, mp.libmp.NoConvergence):
            continue
        if 1e-100 < abs(value) < 1e100:
            print(call, *(f"{z.real},{z.imag}" for z in [*arguments, value]), sep="\t")


if __name__ == "__main__":
    main()

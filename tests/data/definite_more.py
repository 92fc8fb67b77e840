"""Writes definite_more.tsv, in the layout of definite.tsv, from the integrals of definite_more.txt and mpmath.

Usage: python3 definite_more.py < definite_more.txt > definite_more.tsv
"""
import re
import sys
from collections import Counter
from functools import cache
from types import CodeType

import mpmath as mp

mp.mp.dps = 60
NAMES = vars(mp) | {"Inf": mp.inf, "abs": abs}


@cache
def compiled(text: str) -> CodeType:
    exact = re.sub(r"\d+\.?\d*", lambda number: f"mpf({number[0]!r})", text.replace("^", "**"))
    return compile(exact, text, "eval")


def value(text: str, x: mp.mpf = mp.nan) -> mp.mpf:
    return eval(compiled(text), NAMES, {"x": x})


def quadrature(integrand: str, points: list[mp.mpf]) -> mp.mpf:
    def f(x: mp.mpf) -> mp.mpf:
        try:
            y = value(integrand, x)
        except ZeroDivisionError:  # a node that rounds to a singular end
            return mp.mpf(0)
        return y if mp.isfinite(y) else mp.mpf(0)

    def finer(a: mp.mpf, b: mp.mpf) -> list[mp.mpf]:
        return [a + (b - a) * (mp.mpf(k) / 12) ** 1.1 for k in range(12)] if mp.isfinite(b - a) else [a]

    if not any(map(mp.isfinite, points)):
        points = [points[0], mp.mpf(0), points[1]]
    total, error = mp.quad(f, [x for a, b in zip(points, points[1:]) for x in finer(a, b)] + points[-1:], error=True)
    if error > 1e-14 or abs(mp.im(total)) > 1e-14:
        print("doubtful:", integrand, total, error, file=sys.stderr)
    return mp.re(total)


def main() -> None:
    counts: Counter[str] = Counter()
    print("id\tintegrand\tvariable\tlower\tupper\treference")
    for line in sys.stdin.read().splitlines()[1:]:
        kind, integrand, lower, upper, *rest = line.split("; ")
        if rest == ["diverges"]:
            reference = "diverges"
        elif rest and rest[0].startswith("="):
            reference = mp.nstr(value(rest[0][1:].strip()), 17)
        else:
            reference = mp.nstr(quadrature(integrand, [+value(point) for point in (lower, *rest, upper)]), 17)
        counts[kind] += 1
        print(f"{kind}/{counts[kind]}", integrand, "x", lower, upper, reference, sep="\t")


if __name__ == "__main__":
    main()

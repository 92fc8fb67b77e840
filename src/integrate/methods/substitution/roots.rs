//! Substitutions that make one radical rational: a root of a linear fraction, or the square root of a quadratic.

use super::{Change, by_power};
use crate::algebra::Ring;
use crate::expr::{Expr, Kind};
use crate::integrate::Integrator;
use crate::integrate::methods::features::{ALGEBRAIC, BARE, Features, LOGARITHM};
use crate::number::Rational;
use crate::poly::{Dense, Fraction};

/// A rational function under a root, and how it occurs.
struct Radicand {
    base: Expr,
    degree: i64,
    /// Whether it is inside a denominator, a radical or a function, where reduction cannot reach it.
    is_nested: bool,
}

fn collect(f: &Expr, x: &Expr, is_enclosed: bool, is_nested: bool, found: &mut Vec<Radicand>) {
    match f.kind() {
        _ if !f.has(x) => {}
        Kind::Sum(terms) => terms.iter().for_each(|term| collect(term, x, is_enclosed, is_enclosed, found)),
        Kind::Product(factors) => factors.iter().for_each(|factor| collect(factor, x, is_enclosed, is_nested, found)),
        Kind::Power(base, exponent) => match exponent.as_rational().and_then(Rational::words) {
            Some((p, 1)) => collect(base, x, is_enclosed || p < 0, is_nested, found),
            Some((_, q)) if q <= 64 && Features::of(base, x) == BARE => {
                match found.iter_mut().find(|known| known.base == *base) {
                    Some(known) => {
                        (known.degree, known.is_nested) =
                            (num_integer::lcm(known.degree, q), known.is_nested || is_nested)
                    }
                    None => found.push(Radicand { base: base.clone(), degree: q, is_nested }),
                }
            }
            _ => [(base, is_nested), (exponent, true)]
                .iter()
                .for_each(|(arg, nested)| collect(arg, x, true, *nested, found)),
        },
        _ => f.args().iter().for_each(|arg| collect(arg, x, true, true, found)),
    }
}

fn radicands(f: &Expr, x: &Expr) -> Vec<Radicand> {
    let mut found = Vec::new();
    collect(f, x, false, false, &mut found);
    found.sort_by_key(|radicand| !radicand.is_nested);
    found
}

/// Substitutes the root of a linear fraction that occurs inside a sum, if there is only one such radicand.
pub(crate) fn nested_linear_root(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    match &radicands(f, x)[..] {
        [first, rest @ ..] if first.is_nested && !rest.iter().any(|other| other.is_nested) => {
            by_linear_root(it, f, x, first)
        }
        _ => None,
    }
}

/// Substitutes the root of a linear fraction, wherever it occurs.
pub(crate) fn linear_root(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let is_algebraic = Features::of(f, x).within(ALGEBRAIC);
    radicands(f, x)
        .iter()
        .filter(|radicand| radicand.is_nested || !is_algebraic)
        .take(2)
        .find_map(|radicand| by_linear_root(it, f, x, radicand))
}

fn by_linear_root(it: &mut Integrator, f: &Expr, x: &Expr, radicand: &Radicand) -> Option<Expr> {
    let (base, n, mut ring) = (&radicand.base, radicand.degree, Ring::new(x));
    let inverse = ring.fraction(base).inverse_linear_fraction()?.substitute(0, &Fraction::variable(0).pow(n));
    let change = Change::to(&base.pow(Expr::ratio(1, n)), f, x);
    let root = change.variable.clone();
    rationalize(it, f, &ring, change, &inverse, radicand, &root)
}

/// Puts x = `inverse`(u) and `root` for the radical.
fn rationalize(
    it: &mut Integrator,
    f: &Expr,
    ring: &Ring,
    mut change: Change,
    inverse: &Fraction,
    radicand: &Radicand,
    root: &Expr,
) -> Option<Expr> {
    let x = ring.generator(0);
    let [value, slope] =
        [inverse, &inverse.derivative(0)].map(|part| ring.compact_sum(part).replace(x, &change.variable));
    let u = change.variable.clone();
    let g = change.forward(f, x, &mut |part| match part.as_power() {
        (base, exponent) if *base == radicand.base && (exponent * radicand.degree).as_i64().is_some() => {
            Some(root.pow(exponent * radicand.degree))
        }
        _ => (part == x).then(|| value.clone()),
    });
    change.remember(&root.pow(radicand.degree), &radicand.base);
    let mut ring = Ring::new(&u).without_relations();
    let g = g.rewrite(&mut |part| {
        Some(part).filter(|part| part.is_sum() && part.has(&u)).map(|sum| {
            let value = ring.fraction(sum);
            crate::algebra::shortest(sum.clone(), ring.compact_sum(&value))
        })
    });
    change.integrate(it, &(g * slope))
}

/// Substitutes u = x^n where that makes a nested square root one of a quadratic. x becomes a root of u.
pub(crate) fn power_in_nested_root(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let n = radicands(f, x).into_iter().filter(|radicand| radicand.degree == 2 && radicand.is_nested).find_map(
        |radicand| {
            let q = Ring::new(x).polynomial(&radicand.base)?;
            Some(q.degree() / 2).filter(|&n| n > 1 && q.stride().is_multiple_of(n))
        },
    )?;
    by_power(it, f, x, &(n as i64).into(), &Expr::ZERO)
}

/// Euler's substitutions for y = sqrt(c·x² + b·x + a): u = y ± sqrt(c)·x, or u = (y - sqrt(a))/x if c is negative.
pub(crate) fn quadratic_root(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let mut ring = Ring::new(x);
    let has_logarithm = Features::of(f, x).any_of(LOGARITHM);
    let (radicand, q) = radicands(f, x)
        .into_iter()
        .filter(|radicand| radicand.degree == 2 && (radicand.is_nested || has_logarithm))
        .find_map(|radicand| {
            Dense::from_fraction(&ring.fraction(&radicand.base), 0).filter(|q| q.degree() == 2).map(|q| (radicand, q))
        })?;
    let ([a, b, c], u, y) = (q.lowest(), Fraction::variable(0), radicand.base.sqrt());
    let (meaning, inverse, root) = if !ring.looks_negative(&c) || ring.looks_negative(&a) || a.is_zero() {
        // The sign is that with which the radical meets x in the integrand.
        let mut r = ring.adjoin_root(&c, 2);
        let (rising, falling) = (ring.expr(&r) * x + &y, ring.expr(&r) * x - &y);
        if !f.has(&rising) && (f.has(&falling) || f.has(&-falling)) {
            r = -r;
        }
        let inverse = (&u * &u - a) / (b + 2 * &r * &u);
        (ring.expr(&r) * x + y, inverse.clone(), u - r * inverse)
    } else {
        let r = ring.adjoin_root(&a, 2);
        let inverse = (b - 2 * &r * &u) / (&u * &u - c);
        ((y - ring.expr(&r)) / x, inverse.clone(), r + u * inverse)
    };
    let change = Change::to(&meaning, f, x);
    let root = ring.compact(&root).replace(x, &change.variable);
    rationalize(it, f, &ring, change, &inverse, &radicand, &root)
}

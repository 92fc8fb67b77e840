//! Roots of polynomials by radicals.

use std::cmp::Ordering::{self, Greater, Less};

use crate::algebra::Ring;
use crate::decide::{Facts, constant_sign, tidy_value};
use crate::expr::{Expr, Function};
use crate::poly::{Dense, Fraction};

/// All roots of a polynomial of degree four or less, or of one that is such in a power of x + c.
/// Past degree two it must be free of squares. For special values of its parameters a formula may be 0/0.
pub(crate) fn polynomial_roots(ring: &Ring, p: &Dense) -> Option<Vec<Expr>> {
    by_radicals(ring, p, Parameters::General)
}

/// The values of the parameters for which formulas have to hold.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Parameters {
    General,
    /// All that keep the degree, which may take `cases`.
    All,
}

impl Parameters {
    /// The roots `general`, which need a `coefficient` other than zero, or else `special`.
    fn unless_zero(self, coefficient: &Expr, general: Vec<Expr>, special: impl FnOnce() -> Vec<Expr>) -> Vec<Expr> {
        if self == Parameters::General || Facts::default().is_never_zero(coefficient) {
            return general;
        }
        if Facts::default().vanishes(coefficient).is_yes() {
            return special();
        }
        let either =
            |(general, special)| Expr::call(Function::Cases, [general, Function::IsNonzero.of(coefficient), special]);
        general.into_iter().zip(special()).map(either).collect()
    }
}

pub(super) fn by_radicals(ring: &Ring, p: &Dense, parameters: Parameters) -> Option<Vec<Expr>> {
    let n = p.degree();
    if n <= 1 {
        return Some((0..n).map(|_| ring.compact(&p.root())).collect());
    }
    let shift = -p.coefficient(n - 1) / (p.leading() * n as i64);
    let centre = ring.compact(&shift);
    if n == 2 {
        let radius = square_root(ring, &p.discriminant()) / ring.compact(&(p.leading() * 2));
        return Some(vec![&centre + &radius, centre - radius]);
    }
    let depressed = p.compose(&Dense::new(vec![shift, Fraction::one()])).monic();
    let stride = depressed.stride();
    let offsets = if stride > 1 {
        let inner = Dense::new((0..=n / stride).map(|k| depressed.coefficient(k * stride)).collect());
        by_radicals(ring, &inner, parameters)?.iter().flat_map(|power| all_roots_of(power, stride as i64)).collect()
    } else if n == 3 {
        let [q, p] = depressed.lowest();
        cubic(ring, &p, &q, parameters)
    } else if n == 4 {
        let [r, q, p] = depressed.lowest();
        quartic(ring, &p, &q, &r, parameters)?
    } else {
        return None;
    };
    Some(offsets.into_iter().map(|offset| &centre + offset).collect())
}

/// One of the square roots; of a number, the principal one.
fn square_root(ring: &Ring, value: &Fraction) -> Expr {
    let plain = ring.expr(value);
    if plain.as_number().is_some() { plain.sqrt() } else { ring.any_root(value, 2) }
}

/// One n-th root, real if there is a real one that we can tell.
fn some_root(value: &Expr, n: i64) -> Expr {
    let is_negative = value.is_constant() && constant_sign(value) == Some(Ordering::Less);
    match (is_negative, n) {
        (true, 2) => Expr::I * (-value).sqrt(),
        (true, _) if n % 2 == 1 => -(-value).pow(Expr::ratio(1, n)),
        (true, _) => (-value).pow(Expr::ratio(1, n)) * turn(1, 2 * n),
        _ => value.pow(Expr::ratio(1, n)),
    }
}

/// e^(2πi·k/n).
fn turn(k: i64, n: i64) -> Expr {
    let angle = Expr::ratio(2 * k, n) * Expr::PI;
    angle.cos() + Expr::I * angle.sin()
}

fn all_roots_of(value: &Expr, n: i64) -> Vec<Expr> {
    let root = some_root(value, n);
    (0..n).map(|k| (&root * turn(k, n)).distributed()).collect()
}

/// The roots of t³ + pt + q with p ≠ 0: Viète's cosines for three real numbers, otherwise Cardano's formula.
fn cubic(ring: &Ring, p: &Fraction, q: &Fraction, parameters: Parameters) -> Vec<Expr> {
    let discriminant = ring.compact(&(q.pow(2) / 4 + p.pow(3) / 27));
    let (p, q) = (ring.compact(p), ring.compact(q));
    let sign = |value: &Expr| if value.is_constant() { constant_sign(value) } else { None };
    if sign(&discriminant) == Some(Ordering::Less) && sign(&p).is_some() && sign(&q).is_some() {
        let radius = (-&p / 3).sqrt();
        let angle = (-q / (2 * radius.pow(3))).acos();
        return (0..3).map(|k| 2 * &radius * ((&angle - 2 * k * Expr::PI) / 3).cos()).collect();
    }
    // Of the two values of u³, one is zero for p = 0. The sign of q tells which.
    let side = if p.is_constant() { None } else { Facts::default().sign(&q).ok() };
    let u = match side {
        Some(Greater) => -some_root(&(discriminant.sqrt() + &q / 2), 3),
        _ => some_root(&(discriminant.sqrt() - &q / 2), 3),
    };
    let v = -&p / (3 * &u);
    let rotated = Expr::I * Expr::integer(3).sqrt() / 2 * (&u - &v);
    let sum = u + v;
    let roots = vec![sum.clone(), &rotated - &sum / 2, -rotated - sum / 2];
    if side.is_some_and(Ordering::is_ne) { roots } else { parameters.unless_zero(&p, roots, || all_roots_of(&-q, 3)) }
}

/// The roots of t⁴ + pt² + qt + r with q ≠ 0, by Descartes' split into two quadratics.
fn quartic(ring: &Ring, p: &Fraction, q: &Fraction, r: &Fraction, parameters: Parameters) -> Option<Vec<Expr>> {
    // Any root z of the resolvent is the square of a sum of two roots, and is not zero unless q is.
    let resolvent =
        Dense::new(vec![-q.pow(2), p.pow(2) - r * 4, p * 2, Fraction::one()]).at(ring.variable(0)).factored();
    let factors = resolvent.powers().iter().filter(|(base, exponent)| *exponent > 0 && base.has(0));
    let (simplest, _) = factors.min_by_key(|(base, _)| base.degree(0))?;
    let z = by_radicals(ring, &Dense::from_fraction(&resolvent.base(simplest), 0)?, parameters)?.into_iter().next()?;
    let (p, q, s) = (ring.compact(p), ring.compact(q), some_root(&z, 2));
    let pair = |s: Expr| {
        let radius = some_root(&(-&z - 2 * &p - 2 * &q / &s), 2);
        [(&s + &radius) / 2, (s - radius) / 2]
    };
    let biquadratic = || {
        let radius = some_root(&(p.pow(2) - 4 * ring.compact(r)), 2);
        [&radius - &p, -radius - &p].iter().flat_map(|twice| all_roots_of(&(twice / 2), 2)).collect()
    };
    Some(parameters.unless_zero(&q, [pair(s.clone()), pair(-s)].concat(), biquadratic))
}

/// The roots of an irreducible polynomial as (rate, frequency), one of each conjugate pair.
pub(crate) fn conjugate_roots(ring: &Ring, factor: &Dense) -> Option<Vec<(Expr, Expr)>> {
    if factor.degree() == 2 {
        let (discriminant, twice) = (factor.discriminant(), factor.leading() * 2);
        let sign = Facts::default().sign(&ring.expr(&discriminant));
        let oscillates = sign.map_or_else(
            |_| ring.compact(&discriminant).expanded().terms().iter().all(Expr::looks_negative),
            |sign| sign == Less,
        );
        let centre = ring.compact(&(-factor.coefficient(1) / &twice));
        let radius = ring.any_root(&(if oscillates { -discriminant } else { discriminant } / twice.pow(2)), 2);
        let radius = if radius.looks_negative() { -radius } else { radius };
        return Some(if oscillates {
            vec![(centre, radius)]
        } else {
            vec![(&centre + &radius, Expr::ZERO), (centre - radius, Expr::ZERO)]
        });
    }
    let roots = polynomial_roots(ring, factor)?;
    if factor.degree() == 1 {
        return Some(vec![(roots[0].clone(), Expr::ZERO)]);
    }
    // The forms that are real for positive parameters are still solutions for the others.
    let facts = roots.iter().flat_map(Expr::symbols).fold(Facts::default(), |facts, symbol| facts.with(&symbol));
    let mut pairs = Vec::new();
    for root in roots.iter().map(|root| facts.rectangular(root).ok().filter(|_| root.size() < 200)) {
        let (rate, frequency) = root?;
        if facts.sign(&frequency).ok()? != Less {
            pairs.push((tidy_value(&rate, &facts), tidy_value(&frequency, &facts)));
        }
    }
    let count: usize = pairs.iter().map(|(_, frequency)| if frequency.is_zero() { 1 } else { 2 }).sum();
    (count == factor.degree()).then_some(pairs)
}

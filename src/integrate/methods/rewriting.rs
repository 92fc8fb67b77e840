//! Other forms of an integrand, for those that are too large for the algorithms as they stand.

use super::features::*;
use super::substitution::Change;
use super::{Form, Method, method};
use crate::algebra::{Ring, product_to_sum, split_logarithms, with_sines_and_cosines};
use crate::budget::charge;
use crate::expr::{Args, Expr};
use crate::integrate::Integrator;
use crate::integrate::algorithms::integrate_fraction;
use crate::poly::{Fraction, Poly};

pub(crate) const HIGH_DEGREE: Method = method("rewriting", BARE, BARE, high_degree).only_on(Form::Product);
pub(crate) const JOINED_ANGLES: Method = method("rewriting", CIRCULAR, CIRCULAR.or(BARE), joined_angles);
pub(crate) const POSITIVE_VARIABLE: Method =
    method("rewriting", LOGARITHM, BARE.or(LOGARITHM).or(EXPONENTIAL), positive_variable).only_on(Form::Product);

/// From this degree on, factoring a denominator takes long enough to look for a way round.
const SLOW_DEGREE: i64 = 32;

/// The numerator and the denominator as they are written.
fn sides(f: &Expr) -> (Expr, Expr) {
    let (below, above) = Args::partition(f.factors(), &|factor| factor.as_power().1.as_i64().is_some_and(|n| n < 0));
    (Expr::ordered_product(above), Expr::ordered_product(below).recip())
}

/// A quotient of polynomials whose denominator need not be factored: it shares a factor with the numerator, or is a
/// polynomial in the numerator's integral.
fn high_degree(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let is_high = |part: &Expr| part.as_power().0 == x && part.as_power().1.as_i64().is_some_and(|n| n >= SLOW_DEGREE);
    let is_slow = |factor: &Expr| {
        let (base, n) = factor.as_power();
        base.is_sum() && n.looks_negative() && base.terms().iter().flat_map(Expr::factors).any(is_high)
    };
    f.factors().iter().find(|factor| is_slow(factor))?;
    let ((above, below), mut ring) = (sides(f), Ring::new(x).without_relations());
    let (above, below) = (ring.fraction(&above), ring.fraction(&below));
    let [(p, p_scale), (q, q_scale)] = [&above, &below].map(Fraction::expanded);
    if p_scale.has(0) || q_scale.has(0) {
        return None;
    }
    let common = p.gcd(&q);
    if common.has(0) {
        let reduced =
            |side: &Poly, scale: &Poly| Some(ring.poly_expr(&side.div_exact(&common)?) / ring.poly_expr(scale));
        return it.integrate(&(reduced(&p, &p_scale)? / reduced(&q, &q_scale)?), x);
    }
    let inner = integrate_fraction(&mut ring, &above);
    let (change, w) = (Change::to(&inner, f, x), ring.fraction(&inner));
    let outer = in_powers_of(below, &w)?.into_iter().map(|(k, c)| ring.expr(&c) * change.variable.pow(k));
    change.integrate(it, &Expr::sum(outer).recip())
}

/// The pairs (k, c) with `rest` = Σ c·w^k, for polynomials in variable 0 and a w above the first degree.
fn in_powers_of(mut rest: Fraction, w: &Fraction) -> Option<Vec<(i64, Fraction)>> {
    let leading = |value: &Fraction| {
        let (poly, scale) = value.expanded();
        (poly.degree(0), Fraction::from(poly.leading_in(0)) / Fraction::from(scale))
    };
    let ((step, unit), mut terms) = (leading(w), Vec::new());
    while !rest.is_zero() {
        charge(1);
        let (degree, coefficient) = leading(&rest);
        let k = i64::from((step > 1 && degree % step == 0).then_some(degree / step)?);
        let coefficient = coefficient / unit.pow(k);
        rest -= &coefficient * w.pow(k);
        terms.push((k, coefficient));
    }
    Some(terms)
}

/// Over one denominator, the sines and cosines of several angles may add up to those of fewer.
fn joined_angles(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let mut ring = Ring::new(x).without_relations();
    let (above, below) = ring.fraction(&with_sines_and_cosines(f)).expanded();
    let [above, below] = [above, below].map(|side| {
        let plain = ring.poly_expr(&side);
        if plain.is_sum() { product_to_sum(&plain, &|angle| angle.has(x)) } else { plain }
    });
    it.integrate(&Some(above / below).filter(|g| 2 * g.size() < f.size())?, x)
}

/// A multiple of ln x is real only for positive x, where the logarithms of its products and powers come apart.
fn positive_variable(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    if it.depth() > 1 || f.has_imaginary_unit() || !f.factors().contains(&x.ln()) {
        return None;
    }
    let is_positive = |u: &Expr| u == x || u.is_positive();
    let g = f.rewrite(&mut |part| {
        let (base, exponent) = Some(part.as_power()).filter(|(base, exponent)| base.has(x) && exponent.has(x))?;
        Some((exponent * split_logarithms(&base.ln(), &is_positive)).expanded().exp())
    });
    it.integrate(&g, x)
}

//! Rational functions over Q(parameters), by partial fractions on the factored denominator.
//!
//! Expansions at the poles are products of power series, so coefficients stay factored.

mod logarithms;
mod quartic;
mod sparse_denominator;

use super::hermite::Reducer;
use crate::algebra::{Ring, shortest};
use crate::expr::Expr;
use crate::poly::{Dense, Factorization, Fraction, Place};

/// The integral by variable 0 of the ring; all other generators count as constants.
pub(crate) fn integrate_fraction(ring: &mut Ring, f: &Fraction) -> Expr {
    if f.is_zero() {
        return Expr::ZERO;
    }
    let (scale, closed, poles) = reduce_fraction(ring, f);
    let logarithms = poles.iter().map(|(numerator, place)| logarithms::integrate_simple(ring, numerator, place));
    scale * (closed + Expr::sum(logarithms))
}

/// (c, g, poles) with f = c·(g' + Σ numerator/place), for an f that is not zero.
pub(crate) fn reduce_fraction(ring: &Ring, f: &Fraction) -> (Expr, Expr, Vec<(Dense, Place)>) {
    let mut f = Factorization::new(f);
    let constant = std::mem::replace(&mut f.constant, Fraction::one());
    let outside = if constant.as_rational().is_some() {
        f.constant = constant;
        Expr::ONE
    } else {
        ring.compact(&constant)
    };
    if f.places.len() > 1
        && f.places.iter().any(|(_, order)| order.abs() > 2)
        && f.places.iter().all(|(_, order)| *order != -1)
        && let Some(product) = Reducer::exact_product(&f, 3)
    {
        return (outside, ring.compact(&product), Vec::new());
    }
    f.join_mirror_poles();
    let mut closed: Vec<Expr> = Vec::new();
    let mut poles = Vec::new();
    for (k, (place, order)) in f.places.iter().enumerate().filter(|(_, (_, order))| *order < 0) {
        let residue = if place.poly.degree() == 1 {
            let series = f.laurent_series(k, -order as usize);
            closed.push(integrate_powers(ring, &series, place, *order));
            series.coefficient(-order as usize - 1).into()
        } else {
            let (terms, residue) = Reducer::hermite(f.principal_part(k), place, *order);
            closed.push(present_sum(ring, terms, |ring, term| ring.compact(term)));
            residue
        };
        poles.push((residue, place.clone()));
    }
    let polynomial = polynomial_part(ring, &f);
    let rational_part = moebius_form(ring, &f).into_iter().fold(Expr::sum(closed) + polynomial, shortest);
    (outside, rational_part, poles)
}

/// The shorter of the terms one by one and over a common denominator.
pub(crate) fn present_sum(ring: &Ring, terms: Vec<Fraction>, write: impl Fn(&Ring, &Fraction) -> Expr) -> Expr {
    let apart = Expr::sum(terms.iter().map(|term| write(ring, term)));
    if terms.len() < 2 {
        return apart;
    }
    let together = crate::budget::attempt(400_000, || write(ring, &Fraction::sum(terms)));
    together.into_iter().fold(apart, shortest)
}

/// ∫ Σ c_k·p^(k+lowest) for a linear p, without the logarithm.
fn integrate_powers(ring: &Ring, series: &Dense, place: &Place, lowest: i64) -> Expr {
    let slope = place.poly.leading();
    let raised = series.terms().map(|(k, coefficient)| (k as i64 + lowest + 1, coefficient));
    Expr::sum(raised.filter(|(n, _)| *n != 0).map(|(n, c)| ring.compact(&(c * place.value.pow(n) / (&slope * n)))))
}

/// The integral of the polynomial part, in powers of x or of the dominant linear factor.
fn polynomial_part(ring: &Ring, f: &Factorization) -> Expr {
    let Ok(degree) = usize::try_from(f.degree()) else { return Expr::ZERO };
    let in_powers_of = |place: &Place| integrate_powers(ring, &f.polynomial_part(place), place, 0);
    let linear = f.places.iter().filter(|(place, order)| place.poly.degree() == 1 && order.abs() > 1 && degree > 0);
    let x = Place::variable();
    let Some((place, order)) = linear.max_by_key(|(_, order)| order.abs()).filter(|(place, _)| place.poly != x.poly)
    else {
        return in_powers_of(&x);
    };
    // A high power with few companions needs no comparison, which would expand it.
    if *order > 8 && degree as i64 - order < order / 2 {
        in_powers_of(place)
    } else {
        shortest(in_powers_of(&x), in_powers_of(place))
    }
}

/// For N·p^m/q^n with linear p and q that vanishes to second order at infinity, the integral in powers of p/q.
fn moebius_form(ring: &Ring, f: &Factorization) -> Option<Expr> {
    let mut poles = f.places.iter().filter(|(_, order)| *order < 0);
    let (q, _) = poles.next().filter(|(q, _)| q.poly.degree() == 1 && poles.next().is_none())?;
    let (p, m) = f.places.iter().filter(|(p, _)| p.poly.degree() == 1).max_by_key(|(_, order)| *order)?;
    if f.degree() > -2 || *m < 2 || -f.degree() > *m + 2 {
        return None;
    }
    let ratio = &p.value / &q.value;
    let inverse = ratio.inverse_linear_fraction()?;
    let g = Dense::from_fraction(&(f.value().substitute(0, &inverse) * inverse.derivative(0)), 0)?;
    Some(Expr::sum(g.terms().map(|(k, c)| ring.compact(&(c * ratio.pow(k as i64 + 1) / (k as i64 + 1))))))
}

//! Multivariate factoring: factor one univariate image, then lift its factors by total degree in the other variables.
//!
//! Both factors of a split are given the whole leading coefficient, which makes every correction integral. The
//! lifting therefore needs no modulus, and a split that is not real usually fails at its first inexact division.

use super::factor::recombine;
use super::{Monomial, Poly, zassenhaus};
use crate::number::{Integer, Random};

type Point = Vec<(usize, i64)>;

/// The irreducible factors of a square-free polynomial that is primitive in `v`.
pub(super) fn factors(p: Poly, v: usize) -> Vec<Poly> {
    let others: Vec<usize> = p.variables().into_iter().filter(|&w| w != v).collect();
    let mut random = Random::default();
    let mut draw = |range: u64| (2 + random.below(range) as i64) * (1 - 2 * random.below(2) as i64);
    let points = (6..).map(|range| others.iter().map(|&w| (w, draw(range))).collect::<Point>());
    let mut images = points.filter_map(|point| Some((image_factors(&p, v, &point)?, point)));
    let mut next = || images.next().expect("most points keep a polynomial square-free");
    let first = next();
    let (mut pieces, mut point) =
        if first.0.len() == 1 { first } else { std::cmp::min_by_key(first, next(), |image| image.0.len()) };
    if pieces.len() == 1 {
        return vec![p];
    }
    // A coordinate 0 keeps the shifted polynomial sparse.
    for index in 0..point.len() {
        let value = std::mem::take(&mut point[index].1);
        match image_factors(&p, v, &point) {
            Some(found) if found.len() <= pieces.len() => pieces = found,
            _ => point[index].1 = value,
        }
    }
    let shifted = |p: Poly, sign: i64| {
        let moved = point.iter().filter(|(_, value)| *value != 0);
        moved.fold(p, |p, &(w, value)| p.substitute(w, &(Poly::variable(w) + sign * value)))
    };
    let factors = recombine(shifted(p, 1), pieces, |p, chosen| {
        let lifted = lift(p, v, &chosen.iter().fold(Poly::one(), |all, piece| all * *piece))?;
        Some(shifted(shifted(lifted, -1).primitive_in(v), 1))
    });
    factors.into_iter().map(|factor| shifted(factor, -1).primitive().1).collect()
}

/// The factors of the image at a point, if it keeps its degree and is square-free.
fn image_factors(p: &Poly, v: usize, point: &Point) -> Option<Vec<Poly>> {
    let image = point.iter().fold(p.clone(), |p, &(w, value)| p.evaluate(w, &value.into())).primitive().1;
    let usable = image.degree(v) == p.degree(v) && image.low_degree(v) == 0 && image.gcd(&image.derivative(v)).is_one();
    usable.then(|| zassenhaus::factors(image, v))
}

/// A multiple, by a polynomial free of `v`, of the factor of `p` that is `image` where the other variables vanish.
fn lift(p: &Poly, v: usize, image: &Poly) -> Option<Poly> {
    let order = |m: &Monomial| m.total_degree() - m.exponent(v);
    let (lead, whole) = (p.leading_in(v), p.filter(|m| order(m) == 0));
    let g0 = image.scale(&(whole.leading_coefficient() / image.leading_coefficient()));
    let h0 = whole.div_exact(image)?.scale(image.leading_coefficient());
    let (inverse, denominator) = inverse_modulo(&h0, &g0, v);
    let led = |f: &Poly| f + lead.filter(|m| !m.is_one()).mul_monomial(&Monomial::power(v, f.degree(v)));
    let (mut g, mut h) = (led(&g0), led(&h0));
    let target = p * &lead;
    let degrees = target.degrees();
    let highest = target.terms().iter().map(|(m, _)| order(m)).max()?;
    let mut error = target - &g * &h;
    while let Some(lowest) = error.terms().iter().map(|(m, _)| order(m)).min() {
        // Solves σ·h0 + τ·g0 = part with deg σ < deg g0.
        let part = error.filter(|m| order(m) == lowest);
        let product = &part * &inverse;
        let steps = (product.degree(v) + 1).saturating_sub(g0.degree(v));
        let scale = Poly::constant(g0.leading_coefficient().pow(steps) * &denominator);
        let sigma = product.pseudo_remainder(&g0, v).div_exact(&scale)?;
        let tau = (part - &sigma * &h0).div_exact(&g0)?;
        g += &sigma;
        error -= sigma * &h + &tau * &g;
        h += tau;
        if lowest > highest || !g.degrees().mul(&h.degrees()).divides(&degrees) {
            return None;
        }
    }
    Some(g)
}

/// (s, d) with s·f ≡ d modulo `modulus`, for coprime polynomials in `v` alone.
fn inverse_modulo(f: &Poly, modulus: &Poly, v: usize) -> (Poly, Integer) {
    let (mut previous, mut current) = ((modulus.clone(), Poly::zero()), (f.clone(), Poly::one()));
    while current.0.has(v) {
        while let Some(gap) = previous.0.degree(v).checked_sub(current.0.degree(v)) {
            let step = Poly::term(Monomial::power(v, gap), previous.0.leading_coefficient().clone());
            let lead = current.0.leading_coefficient();
            let (r, s) = (previous.0.scale(lead) - &step * &current.0, previous.1.scale(lead) - step * &current.1);
            let common = r.content().gcd(&s.content());
            previous = (r.unscale(&common), s.unscale(&common));
        }
        (previous, current) = (current, previous);
    }
    (current.1, current.0.leading_coefficient().clone())
}

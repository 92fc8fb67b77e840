//! Greatest common divisors: cheap exits, a modular proof of coprimality, the heuristic gcd, then Zippel's.

use std::collections::BTreeMap;

use super::modular::Field;
use super::sparse::Term;
use super::{Monomial, Poly, zippel};
use crate::budget::charge;
use crate::number::{Integer, Random};

/// The longest integers, in bits, that the heuristic gcd may map its operands to.
const HEURISTIC_BITS: u64 = 3000;

impl Poly {
    /// The greatest common divisor over Z, with a positive leading coefficient.
    pub(crate) fn gcd(&self, other: &Poly) -> Poly {
        charge(2);
        if self.is_zero() || other.is_zero() || self == other {
            let nonzero = if self.is_zero() { other } else { self };
            return if nonzero.leading_coefficient().is_negative() { -nonzero } else { nonzero.clone() };
        }
        let (own, others) = (self.term_content(), other.term_content());
        let common = Poly::term(own.0.gcd(&others.0), own.1.gcd(&others.1));
        if self.len() == 1 || other.len() == 1 {
            return common;
        }
        let gcd = primitive_gcd(&self.without(&own), &other.without(&others));
        if common.is_one() { gcd } else { gcd * common }
    }

    /// The greatest term that divides the polynomial, with the sign of its leading coefficient.
    pub(super) fn term_content(&self) -> Term {
        (self.monomial_content(), self.content())
    }

    pub(super) fn without(&self, (monomial, coefficient): &Term) -> Poly {
        self.map_terms(|m, c| (m.div(monomial).unwrap_or_default(), c / coefficient))
    }

    /// The gcd of the coefficients in `v`.
    pub(crate) fn content_in(&self, v: usize) -> Poly {
        gcd_of_all(self.coefficients(v))
    }

    /// The polynomial without its content in `v`, with a positive leading coefficient.
    pub(crate) fn primitive_in(&self, v: usize) -> Poly {
        self.quotient(&self.content_in(v)).primitive().1
    }

    /// The coefficients of the polynomial in the variables that `kept` lacks.
    fn coefficients_outside(&self, kept: &Monomial) -> impl Iterator<Item = Poly> {
        let mut groups: BTreeMap<Monomial, Poly> = BTreeMap::new();
        charge(2 * self.len() as u64);
        for (m, c) in &self.terms {
            let inside = m.gcd(kept);
            groups.entry(m.div(&inside).unwrap_or_default()).or_default().terms.push((inside, c.clone()));
        }
        groups.into_values()
    }
}

fn gcd_of_all(mut polys: Vec<Poly>) -> Poly {
    polys.sort_by_key(Poly::len);
    let mut common = Poly::zero();
    for p in polys.iter().filter(|p| !p.is_zero()) {
        common = common.gcd(p);
        if common.is_one() {
            break;
        }
    }
    common
}

/// The gcd of polynomials without term content.
fn primitive_gcd(a: &Poly, b: &Poly) -> Poly {
    let (a_degrees, b_degrees) = (a.degrees(), b.degrees());
    let shared = a_degrees.gcd(&b_degrees);
    if shared.is_one() {
        return Poly::one();
    }
    for (divisor, degrees, multiple) in [(a, &a_degrees, b), (b, &b_degrees, a)] {
        if *degrees == shared && multiple.div_exact(divisor).is_some() {
            return divisor.clone();
        }
    }
    let all = a_degrees.lcm(&b_degrees);
    let bounds = if all.powers().all(|(v, _)| shared.exponent(v) > 0) { degree_bounds(a, b, &shared) } else { shared };
    if bounds.is_one() {
        return Poly::one();
    }
    if all.powers().any(|(v, _)| bounds.exponent(v) == 0) {
        let kept = all.map(|v, e| if bounds.exponent(v) > 0 { e } else { 0 });
        return gcd_of_all(a.coefficients_outside(&kept).chain(b.coefficients_outside(&kept)).collect());
    }
    let bits = all.powers().fold(a.bits().max(b.bits()) + 4, |bits, (_, e)| bits.saturating_mul(u64::from(e) + 1));
    if bits <= HEURISTIC_BITS
        && let Some(gcd) = heuristic_gcd(a, b)
    {
        return gcd;
    }
    let cost = |&(v, e): &(usize, u32)| (a.leading_in(v).len().min(b.leading_in(v).len()), std::cmp::Reverse(e));
    let v = bounds.powers().min_by_key(cost).map_or(0, |(v, _)| v);
    let (a_content, b_content) = (a.content_in(v), b.content_in(v));
    zippel::gcd(&a.quotient(&a_content), &b.quotient(&b_content), v, &bounds) * a_content.gcd(&b_content)
}

/// Upper bounds on the degrees of the gcd, from univariate images that keep their degrees.
fn degree_bounds(a: &Poly, b: &Poly, shared: &Monomial) -> Monomial {
    let (field, mut random) = (Field::LARGEST, Random::default());
    let count = shared.powers().last().map_or(0, |(v, _)| v + 1);
    let point: Vec<u64> = (0..count).map(|_| random.below(field.prime)).collect();
    shared.map(|v, bound| {
        let (f, g) = (field.image(a, v, &point), field.image(b, v, &point));
        let faithful = f.len() > a.degree(v) as usize && g.len() > b.degree(v) as usize;
        if faithful { field.gcd(f, g).len() as u32 - 1 } else { bound }
    })
}

/// GCDHEU of Char, Geddes and Gonnet: the digits of the gcd of the values at a large integer are the coefficients.
fn heuristic_gcd(a: &Poly, b: &Poly) -> Option<Poly> {
    let content = a.content().gcd(&b.content());
    let Some((v, _)) = a.degrees().lcm(&b.degrees()).powers().last() else { return Some(Poly::constant(content)) };
    let (a, b) = (a.primitive().1, b.primitive().1);
    let mut base = Integer::from(2).pow(a.bits().max(b.bits()) as u32 + 2) + 29;
    for _ in 0..2 {
        let mut value = heuristic_gcd(&a.evaluate(v, &base), &b.evaluate(v, &base))?;
        let mut digits = Vec::new();
        while !value.is_zero() {
            let digit = value.reduced(&base);
            value = (value - &digit).unscale(&base);
            digits.push(digit);
        }
        let candidate = Poly::from_coefficients(v, &digits).primitive().1;
        if a.div_exact(&candidate).is_some() && b.div_exact(&candidate).is_some() {
            return Some(candidate.scale(&content));
        }
        base = base * 27 + 4;
    }
    None
}

//! Zippel's sparse modular gcd.
//!
//! With γ the gcd of the leading coefficients in the main variable, H = γ·G/lc(G) is a polynomial whose value at a
//! point of the other variables is γ times the monic gcd of the images. H is interpolated one variable at a time,
//! assuming that a coefficient which vanishes at a random point is zero, and trial division confirms the result.

use super::modular::{Field, LARGEST_PRIME, Residues};
use super::{Monomial, Poly};
use crate::budget::charge;
use crate::number::{Integer, Random};

/// The gcd of polynomials that are primitive in `v`, given bounds on its degrees.
pub(super) fn gcd(a: &Poly, b: &Poly, v: usize, bounds: &Monomial) -> Poly {
    let lead = a.leading_in(v).gcd(&b.leading_in(v));
    let bounds = bounds.mul(&lead.degrees()).with_exponent(v, 0);
    let mut random = Random::default();
    let (mut known, mut modulus) = (Poly::zero(), Integer::ONE);
    for field in Field::among((3..=LARGEST_PRIME).rev().filter(|n| n % 2 == 1)) {
        let Some(image) = (Images { a, b, lead: &lead, v, field }).interpolate(&bounds, &mut random) else { continue };
        let prime = Integer::from(field.prime as i64);
        if image.len() != known.len() || image.degree(v) != known.degree(v) {
            (known, modulus) = (Poly::zero(), Integer::ONE);
        }
        let inverse = field.symmetric(field.inverse(field.residue(&modulus)));
        let correction = (image - &known).scale(&inverse).reduced(&prime);
        known += correction.scale(&modulus);
        modulus *= prime;
        if known.bits() + 4 < modulus.bits() {
            let candidate = known.primitive_in(v);
            if a.div_exact(&candidate).is_some() && b.div_exact(&candidate).is_some() {
                return candidate;
            }
            known = Poly::zero();
        }
    }
    unreachable!("the budget ends before the primes do")
}

struct Images<'a> {
    a: &'a Poly,
    b: &'a Poly,
    lead: &'a Poly,
    v: usize,
    field: Field,
}

impl Images<'_> {
    fn at(&self, point: &[u64]) -> Option<Residues> {
        let image = |p| self.field.image(p, self.v, point);
        let lead = *image(self.lead).first()?;
        Some(self.field.scaled(self.field.gcd(image(self.a), image(self.b)), lead))
    }

    /// H modulo the prime, or `None` at an unlucky point.
    fn interpolate(&self, bounds: &Monomial, random: &mut Random) -> Option<Poly> {
        let field = self.field;
        let count = bounds.powers().last().map_or(0, |(w, _)| w + 1);
        let mut draw = || 1 + random.below(field.prime - 1);
        let anchor: Vec<u64> = (0..count).map(|_| draw()).collect();
        let mut known = field.lift(&self.at(&anchor)?, self.v);
        for (w, bound) in bounds.powers() {
            let ratios: Vec<u64> = (0..w).map(|_| draw()).collect();
            // Newton's interpolation in w of each coefficient, until a new value changes nothing.
            let mut series: Vec<Residues> = known.terms().iter().map(|(_, c)| vec![field.residue(c)]).collect();
            let mut basis = vec![field.prime - anchor[w], 1];
            for _ in 0..bound {
                let mut point = anchor.clone();
                point[w] = draw();
                let weight = field.inverse(Some(field.value(&basis, point[w])).filter(|&value| value != 0)?);
                let mut changed = false;
                for (f, value) in series.iter_mut().zip(self.coefficients(&known, &ratios, point.clone())?) {
                    let excess = field.mul(field.sub(field.value(f, point[w]), value), weight);
                    *f = field.difference(std::mem::take(f), &field.scaled(basis.clone(), excess));
                    changed |= excess != 0;
                }
                if !changed {
                    break;
                }
                basis = field.product(&basis, &[field.prime - point[w], 1]);
            }
            let terms =
                known.terms().iter().zip(&series).flat_map(|((m, _), f)| field.lift(f, w).mul_monomial(m).into_terms());
            known = Poly::from_terms(terms.collect());
        }
        Some(known)
    }

    /// The coefficients that H has on the monomials of `shape` when the later variables are as in `point`. The earlier
    /// ones run through the powers of `ratios`, which gives a transposed Vandermonde system for each power of `v`.
    fn coefficients(&self, shape: &Poly, ratios: &[u64], mut point: Vec<u64>) -> Option<Vec<u64>> {
        let field = self.field;
        let mut groups = vec![Vec::new(); shape.degree(self.v) as usize + 1];
        for (index, (m, _)) in shape.terms().iter().enumerate() {
            groups[m.exponent(self.v) as usize].push((index, field.monomial_value(m, self.v, ratios)));
        }
        point[..ratios.len()].fill(1);
        let mut images = Vec::new();
        for _ in 0..groups.iter().map(Vec::len).max()? {
            point.iter_mut().zip(ratios).for_each(|(value, &ratio)| *value = field.mul(*value, ratio));
            images.push(self.at(&point).filter(|image| image.len() == groups.len())?);
        }
        let mut coefficients = vec![0; shape.len()];
        for (k, group) in groups.iter().enumerate() {
            let master = group.iter().fold(vec![1], |all, &(_, node)| field.product(&all, &[field.prime - node, 1]));
            for &(index, node) in group {
                charge(8 + group.len() as u64 / 4);
                let others = field.divide(master.clone(), &[field.prime - node, 1]).0;
                let sum = others.iter().zip(&images).fold(0, |sum, (&c, image)| field.reduce(sum + c * image[k]));
                let scale = Some(field.mul(field.value(&others, node), node)).filter(|&scale| scale != 0)?;
                coefficients[index] = field.mul(sum, field.inverse(scale));
            }
        }
        Some(coefficients)
    }
}

//! Univariate factoring over Z: factor modulo a prime, lift by Hensel's lemma, and recombine (Zassenhaus).

use super::Poly;
use super::factor::recombine;
use super::modular::{Field, Residues, symmetric_remainder};
use crate::number::Integer;

/// How many primes are asked for the degrees that a factor can have.
const PRIMES_TRIED: usize = 3;

/// The irreducible factors of a square-free primitive polynomial in `v` alone, not divisible by `v`.
pub(super) fn factors(p: Poly, v: usize) -> Vec<Poly> {
    let degree = p.degree(v) as usize;
    let images = Field::among((11..).step_by(2)).map(|field| (field, field.image(&p, v, &[])));
    let mut possible = vec![true; degree + 1];
    let mut splittings = Vec::new();
    for (field, f) in images.filter(|(field, f)| f.len() > degree && field.is_square_free(f)).take(PRIMES_TRIED) {
        let products = field.distinct_degree_factors(field.monic(f));
        let degrees: Vec<usize> = products.iter().flat_map(|(d, f)| vec![*d; (f.len() - 1) / d]).collect();
        let mut sums = vec![false; degree + 1];
        sums[0] = true;
        for d in &degrees {
            (*d..=degree).rev().for_each(|sum| sums[sum] |= sums[sum - d]);
        }
        possible.iter_mut().zip(sums).for_each(|(all, here)| *all &= here);
        if !possible[1..degree].contains(&true) {
            return vec![p];
        }
        splittings.push((degrees.len(), field, products));
    }
    let (_, field, products) = splittings.into_iter().min_by_key(|splitting| splitting.0).expect("primes were tried");
    let modular: Vec<Residues> = products.into_iter().flat_map(|(d, f)| field.equal_degree_factors(f, d)).collect();
    let (pieces, modulus) = lift(&p, v, field, &modular);
    recombine(p, pieces, |p, chosen| {
        let lead = p.leading_coefficient();
        let tail = |f: &Poly| f.terms()[f.len() - 1].1.clone();
        if !possible[chosen.iter().map(|f| f.degree(v) as usize).sum::<usize>()] {
            return None;
        }
        let constant = chosen.iter().fold(lead.clone(), |all, f| symmetric_remainder(&(all * tail(f)), &modulus));
        if constant.is_zero() || !(lead * tail(p) % constant).is_zero() {
            return None;
        }
        let product = chosen.iter().fold(Poly::constant(lead.clone()), |all, f| (all * *f).reduced(&modulus));
        Some(product.primitive().1).filter(|candidate| p.div_exact(candidate).is_some())
    })
}

/// Monic factors of `p` modulo a power of the prime that exceeds twice Mignotte's bound, and that power.
fn lift(p: &Poly, v: usize, field: Field, modular: &[Residues]) -> (Vec<Poly>, Integer) {
    let (lead, degree) = (p.leading_coefficient(), p.degree(v));
    let bits = p.bits() + u64::from(degree + degree.ilog2()) + 3;
    let image = field.image(p, v, &[]);
    let cofactor_inverse = |f: &Residues| field.inverse_modulo(field.divide(image.clone(), f).0, f);
    let inverses: Vec<Residues> = modular.iter().map(cofactor_inverse).collect();
    let mut pieces: Vec<Poly> = modular.iter().map(|f| field.lift(f, v)).collect();
    let mut modulus = Integer::from(field.prime as i64);
    while modulus.bits() <= bits {
        let next = &modulus * field.prime as i64;
        let product = pieces.iter().fold(Poly::constant(lead.clone()), |all, f| (all * f).reduced(&next));
        let error = field.image(&(p - product).unscale(&modulus), v, &[]);
        for ((piece, f), inverse) in pieces.iter_mut().zip(modular).zip(&inverses) {
            *piece += field.lift(&field.product_modulo(&error, inverse, f), v).scale(&modulus);
        }
        modulus = next;
    }
    (pieces, modulus)
}

//! Sums of fractions, which multiply out only what the terms do not share.

use smallvec::SmallVec;

use super::{Base, Fraction, Powers, expand, later};
use crate::budget::{charge, charge_scan};
use crate::number::Rational;
use crate::poly::{Monomial, Poly};

/// A sum under construction.
struct Terms {
    number: Rational,
    others: SmallVec<[Fraction; 4]>,
}

impl Terms {
    #[inline(never)]
    fn push(&mut self, term: Fraction) {
        if !term.powers.is_empty() {
            self.others.push(term);
        } else if self.number.is_zero() {
            self.number = term.scale;
        } else {
            self.number += term.scale;
        }
    }
}

impl Fraction {
    /// The sum of many terms over one common denominator, with their common factors kept outside.
    pub(crate) fn sum(terms: impl IntoIterator<Item = Fraction>) -> Fraction {
        let mut sum = Terms { number: Rational::ZERO, others: SmallVec::new() };
        for term in terms {
            sum.push(term);
        }
        Fraction::total(&mut sum)
    }

    #[inline(never)]
    fn total(Terms { number, others: terms }: &mut Terms) -> Fraction {
        let number = std::mem::replace(number, Rational::ZERO);
        if terms.is_empty() {
            charge(1);
            return number.into();
        }

        if !number.is_zero() {
            terms.push(number.into());
        }
        let first = &terms[0];
        charge(terms.len() as u64);
        if terms[1..].iter().all(|term| term.powers == first.powers) {
            let scale = terms[1..].iter().fold(first.scale.clone(), |sum, term| sum + &term.scale);
            return if scale.is_zero() { Fraction::zero() } else { Fraction { scale, ..terms.swap_remove(0) } };
        }
        if let Some(polynomial) = Fraction::of_monomials(terms) {
            return polynomial;
        }
        let common = terms[1..].iter().fold(first.clone(), |common, term| common.common_factor(term));
        let mut all = Vec::with_capacity(2 * terms.len());
        for term in &*terms {
            all.append(&mut term.numerator_over(&common).terms);
        }
        let total = Poly::from_terms(all);
        if total.is_zero() {
            return Fraction::zero();
        }
        if common.relations.is_some() {
            return Fraction::from_poly(total, common.relations.clone()) * common;
        }
        let mut result = common.clone();
        result.include_poly(total, 1);
        // A pole can only vanish where two terms share its full order.
        result
            .cancel(&|base| terms.iter().filter(|term| term.exponent_of(base) == common.exponent_of(base)).count() > 1);
        result
    }

    /// The sum, if each term is a number times natural powers of transcendental variables.
    fn of_monomials(terms: &[Fraction]) -> Option<Fraction> {
        let is_monomial = |term: &Fraction| {
            term.relations.is_none() && term.powers.iter().all(|power| matches!(power, (Base::Variable(_), 1..)))
        };
        if !terms.iter().all(is_monomial) {
            return None;
        }
        let unit = terms[1..].iter().fold(terms[0].scale.clone(), |unit, term| unit.gcd(&term.scale));
        let whole = |term: &Fraction| {
            let monomial = term.powers.iter().fold(Monomial::one(), |monomial, power| match *power {
                (Base::Variable(v), exponent) => monomial.with_exponent(v, exponent as u32),
                _ => monomial,
            });
            (monomial, if unit.is_one() { term.scale.numerator() } else { (&term.scale / &unit).numerator() })
        };
        let total = Poly::from_terms(terms.iter().map(whole).collect());
        if total.is_zero() {
            return Some(Fraction::zero());
        }
        Some(Fraction::from(unit).with_factor(total, 1))
    }

    /// The product of the bases, each to the lesser of its two exponents, and of the gcd of the scales.
    pub(crate) fn common_factor(&self, other: &Fraction) -> Fraction {
        charge_scan(self.powers.len() + other.powers.len());
        let mut powers = Powers::NONE;
        for (base, exponent) in self.powers.iter().filter(|(base, exponent)| *exponent <= other.exponent_of(base)) {
            powers.include(base, *exponent);
        }
        for (base, exponent) in other.powers.iter().filter(|(base, exponent)| *exponent < self.exponent_of(base)) {
            powers.include(base, *exponent);
        }
        Fraction { scale: self.scale.gcd(&other.scale), powers, relations: later(&self.relations, &other.relations) }
    }

    /// self/common multiplied out, for a [`Fraction::common_factor`] of this and other fractions.
    pub(crate) fn numerator_over(&self, common: &Fraction) -> Poly {
        if self.is_zero() {
            return Poly::zero();
        }
        let mut rest = self.powers.clone();
        common.powers.iter().for_each(|(base, exponent)| rest.include(base, -exponent));
        expand((&self.scale / &common.scale).numerator(), rest.iter().map(|(base, exponent)| (base, *exponent)))
    }
}

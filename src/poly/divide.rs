//! Exact division, pseudo-division and square roots of sparse polynomials.

use std::collections::BinaryHeap;

use super::sparse::Term;
use super::{Monomial, Poly};
use crate::budget::charge;
use crate::number::Integer;

fn divide_term((m, c): &Term, (monomial, coefficient): &Term) -> Option<Term> {
    let monomial = m.div(monomial)?;
    if coefficient.is_one() {
        return Some((monomial, c.clone()));
    }
    let quotient = c / coefficient;
    (&quotient * coefficient == *c).then_some((monomial, quotient))
}

impl Poly {
    /// The quotient, if it is a polynomial over Z. Most non-divisors fail on the outer terms, the degrees or a value.
    pub(crate) fn div_exact(&self, divisor: &Poly) -> Option<Poly> {
        let (lead, last) = (divisor.terms.first()?, divisor.terms.last()?);
        if divisor.len() == 1 || self.is_zero() {
            charge(1 + self.len() as u64);
            return Some(Poly { terms: self.terms.iter().map(|term| divide_term(term, lead)).collect::<Option<_>>()? });
        }
        let highest = divide_term(&self.terms[0], lead)?;
        let lowest = divide_term(&self.terms[self.len() - 1], last)?.0;
        if lowest > highest.0 {
            return None;
        }
        charge(1 + self.len() as u64 / 2);
        let degrees = self.degrees().div(&divisor.degrees())?;
        if let (Some(value), Some(factor)) = (self.sample(), divisor.sample())
            && value.checked_rem(factor).unwrap_or(value) != 0
        {
            return None;
        }
        self.divide_by_heap(divisor, highest, |m| *m >= lowest && m.divides(&degrees))
    }

    /// The value at a fixed point with small coordinates, if it is cheap to have.
    fn sample(&self) -> Option<i128> {
        const POINT: [i64; 8] = [2, 3, -2, 5, -3, 4, 7, -5];
        self.terms.iter().try_fold(0i128, |sum, (m, c)| {
            let power = m.powers().try_fold(1i64, |all, (v, e)| all.checked_mul(POINT[v % 8].checked_pow(e)?))?;
            sum.checked_add(i128::from(power) * i128::from(c.to_i64()?))
        })
    }

    /// Johnson's division: a heap holds, for each term of the quotient, its next product with a term of the divisor.
    fn divide_by_heap(&self, divisor: &Poly, highest: Term, possible: impl Fn(&Monomial) -> bool) -> Option<Poly> {
        let divisor = &divisor.terms;
        let mut heap = BinaryHeap::from([(highest.0.mul(&divisor[1].0), 0, 1)]);
        let mut quotient = vec![highest];
        let mut dividend = self.terms[1..].iter().peekable();
        while let Some(monomial) = heap.peek().map(|top| &top.0).max(dividend.peek().map(|term| &term.0)).cloned() {
            let mut sum = dividend.next_if(|term| term.0 == monomial).map_or(Integer::ZERO, |term| term.1.clone());
            while let Some(mut top) = heap.peek_mut().filter(|top| top.0 == monomial) {
                charge(2);
                let (i, j) = (top.1, top.2);
                sum -= &quotient[i].1 * &divisor[j].1;
                match divisor.get(j + 1) {
                    Some(next) => *top = (quotient[i].0.mul(&next.0), i, j + 1),
                    None => drop(std::collections::binary_heap::PeekMut::pop(top)),
                }
            }
            if !sum.is_zero() {
                let term = divide_term(&(monomial, sum), &divisor[0]).filter(|term| possible(&term.0))?;
                heap.push((term.0.mul(&divisor[1].0), quotient.len(), 1));
                quotient.push(term);
            }
        }
        Some(Poly { terms: quotient })
    }

    /// The quotient by a known divisor.
    pub(crate) fn quotient(&self, divisor: &Poly) -> Poly {
        self.div_exact(divisor).expect("the division is exact")
    }

    /// The remainder in `v` of l^k·self, where l leads the divisor and k = max(0, difference of the degrees + 1).
    pub(crate) fn pseudo_remainder(&self, divisor: &Poly, v: usize) -> Poly {
        let (mut rest, mut divisor) = (self.coefficients(v), divisor.coefficients(v));
        let lead = divisor.pop().unwrap_or_default();
        while rest.len() > divisor.len() {
            let top = rest.pop().unwrap_or_default();
            if !lead.is_one() {
                rest.iter_mut().for_each(|c| *c *= &lead);
            }
            for (c, d) in rest.iter_mut().rev().zip(divisor.iter().rev()) {
                *c -= &top * d;
            }
        }
        Poly::from_coefficients(v, &rest)
    }

    /// The square root with a positive leading coefficient, if there is one over Z.
    pub(crate) fn sqrt(&self) -> Option<Poly> {
        let root = |(m, c): &Term| {
            let root = (m.map(|_, e| e / 2), c.root(2));
            (root.0.mul(&root.0) == *m && &root.1 * &root.1 == *c).then_some(root)
        };
        let Some(last) = self.terms.last() else { return Some(Poly::zero()) };
        let (lead, lowest) = (root(&self.terms[0])?, root(last)?.0);
        if self.sample().is_some_and(|value| value < 0 || value.isqrt().pow(2) != value) {
            return None;
        }
        let (twice_lead, degrees) = ((lead.0.clone(), &lead.1 * 2), self.degrees().map(|_, e| e / 2));
        let mut root = Poly { terms: vec![lead] };
        let mut rest = Poly { terms: self.terms[1..].to_vec() };
        while let Some(top) = rest.terms.first() {
            let (m, c) = divide_term(top, &twice_lead).filter(|(m, _)| *m >= lowest && m.divides(&degrees))?;
            let next = Poly::term(m, c);
            let longer = &root + &next;
            rest -= (root + &longer) * next;
            root = longer;
        }
        Some(root)
    }
}

//! Sparse polynomials over the integers in any number of numbered variables.

use std::cmp::Ordering;
use std::fmt;

use super::Monomial;
use super::monomial::{MAX_DEGREE, degree_too_large};
use crate::budget::{charge, discard};
use crate::number::Integer;

pub(crate) type Term = (Monomial, Integer);

/// A polynomial over Z: its nonzero terms by descending monomial.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Poly {
    pub(super) terms: Vec<Term>,
}

impl Drop for Poly {
    fn drop(&mut self) {
        discard(&mut self.terms);
    }
}

static ZERO: Integer = Integer::ZERO;

impl Poly {
    pub(crate) const fn zero() -> Poly {
        Poly { terms: Vec::new() }
    }

    pub(crate) fn one() -> Poly {
        Poly::constant(Integer::ONE)
    }

    pub(crate) fn constant(value: Integer) -> Poly {
        Poly::term(Monomial::one(), value)
    }

    pub(crate) fn variable(v: usize) -> Poly {
        Poly::term(Monomial::power(v, 1), Integer::ONE)
    }

    pub(crate) fn term(monomial: Monomial, coefficient: Integer) -> Poly {
        Poly { terms: if coefficient.is_zero() { Vec::new() } else { vec![(monomial, coefficient)] } }
    }

    /// The sum of terms in any order.
    pub(crate) fn from_terms(mut terms: Vec<Term>) -> Poly {
        charge(1 + terms.len() as u64);
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|later, kept| {
            let like = later.0 == kept.0;
            if like {
                kept.1 += &later.1;
            }
            like
        });
        terms.retain(|term| !term.1.is_zero());
        Poly { terms }
    }

    /// The sum of `coefficients[k]·v^k`.
    pub(crate) fn from_coefficients(v: usize, coefficients: &[Poly]) -> Poly {
        let mut terms = Vec::with_capacity(coefficients.iter().map(Poly::len).sum());
        for (k, coefficient) in coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            let power = Monomial::power(v, k as u32);
            terms.extend(coefficient.terms.iter().map(|(m, c)| (m.mul(&power), c.clone())));
        }
        Poly::from_terms(terms)
    }

    /// Maps the terms by a function that keeps them nonzero and in order.
    #[inline]
    pub(super) fn map_terms(&self, image: impl Fn(&Monomial, &Integer) -> Term) -> Poly {
        charge(1 + self.len() as u64 / 2);
        Poly { terms: self.terms.iter().map(|(m, c)| image(m, c)).collect() }
    }

    /// The terms whose monomials pass `test`.
    pub(crate) fn filter(&self, test: impl Fn(&Monomial) -> bool) -> Poly {
        charge(1 + self.len() as u64 / 4);
        Poly { terms: self.terms.iter().filter(|(m, _)| test(m)).cloned().collect() }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(&self.terms[..], [(m, c)] if m.is_one() && c.is_one())
    }

    #[inline]
    pub(crate) fn is_constant(&self) -> bool {
        self.terms.first().is_none_or(|(m, _)| m.is_one())
    }

    #[inline]
    pub(crate) fn as_constant(&self) -> Option<Integer> {
        self.is_constant().then(|| self.leading_coefficient().clone())
    }

    /// The number of terms.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.terms.len()
    }

    /// The terms, by descending monomial.
    #[inline]
    pub(crate) fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub(super) fn into_terms(mut self) -> Vec<Term> {
        std::mem::take(&mut self.terms)
    }

    /// The coefficient of the greatest monomial; 0 for the zero polynomial.
    #[inline]
    pub(crate) fn leading_coefficient(&self) -> &Integer {
        self.terms.first().map_or(&ZERO, |term| &term.1)
    }

    /// The highest power of `v`; 0 for the zero polynomial.
    pub(crate) fn degree(&self, v: usize) -> u32 {
        self.terms.iter().map(|(m, _)| m.exponent(v)).max().unwrap_or(0)
    }

    /// The lowest power of `v`; 0 for the zero polynomial.
    pub(crate) fn low_degree(&self, v: usize) -> u32 {
        self.terms.iter().map(|(m, _)| m.exponent(v)).min().unwrap_or(0)
    }

    /// The degrees in all variables: the least common multiple of the monomials.
    pub(crate) fn degrees(&self) -> Monomial {
        self.terms.iter().fold(Monomial::one(), |all, (m, _)| all.lcm(m))
    }

    pub(crate) fn has(&self, v: usize) -> bool {
        self.terms.iter().any(|(m, _)| m.exponent(v) > 0)
    }

    /// The variables that occur, ascending.
    pub(crate) fn variables(&self) -> Vec<usize> {
        self.degrees().powers().map(|(v, _)| v).collect()
    }

    /// The length of the largest coefficient in bits.
    pub(super) fn bits(&self) -> u64 {
        self.terms.iter().map(|(_, c)| c.bits()).max().unwrap_or(0)
    }

    /// The coefficients of v^0, v^1, ... v^degree; the zero polynomial has the one coefficient 0.
    pub(crate) fn coefficients(&self, v: usize) -> Vec<Poly> {
        let mut all = vec![Poly::zero(); self.degree(v) as usize + 1];
        charge((all.len() / 4 + self.len()) as u64);
        for (m, c) in &self.terms {
            all[m.exponent(v) as usize].terms.push((m.clone().with_exponent(v, 0), c.clone()));
        }
        all
    }

    /// The coefficient of v^k.
    pub(crate) fn coefficient(&self, v: usize, k: u32) -> Poly {
        charge(1 + self.len() as u64 / 4);
        let terms = self.terms.iter().filter(|(m, _)| m.exponent(v) == k);
        Poly { terms: terms.map(|(m, c)| (m.clone().with_exponent(v, 0), c.clone())).collect() }
    }

    /// The coefficient of the highest power of `v`.
    pub(crate) fn leading_in(&self, v: usize) -> Poly {
        self.coefficient(v, self.degree(v))
    }

    pub(crate) fn scale(&self, factor: &Integer) -> Poly {
        if factor.is_zero() { Poly::zero() } else { self.map_terms(|m, c| (m.clone(), c * factor)) }
    }

    /// The quotient by an integer that divides every coefficient.
    pub(crate) fn unscale(&self, divisor: &Integer) -> Poly {
        self.map_terms(|m, c| (m.clone(), c / divisor))
    }

    pub(crate) fn mul_monomial(&self, monomial: &Monomial) -> Poly {
        self.map_terms(|m, c| (m.mul(monomial), c.clone()))
    }

    /// The quotient by a monomial that divides every term.
    pub(crate) fn div_monomial(&self, monomial: &Monomial) -> Poly {
        self.map_terms(|m, c| (m.div(monomial).expect("the monomial divides every term"), c.clone()))
    }

    /// The greatest monomial that divides every term.
    pub(crate) fn monomial_content(&self) -> Monomial {
        let Some(((last, _), others)) = self.terms.split_last() else { return Monomial::one() };
        if last.is_one() { Monomial::one() } else { others.iter().fold(last.clone(), |all, (m, _)| all.gcd(m)) }
    }

    /// The gcd of the coefficients, with the sign of the leading one.
    pub(crate) fn content(&self) -> Integer {
        let mut common = Integer::ZERO;
        for (_, c) in &self.terms {
            common = common.gcd(c);
            if common.is_one() {
                break;
            }
        }
        if self.leading_coefficient().is_negative() { -common } else { common }
    }

    /// (c, p) with self = c·p, where p has coprime coefficients and a positive leading one. Zero gives (0, 0).
    pub(crate) fn primitive(&self) -> (Integer, Poly) {
        let content = self.content();
        let part = if content.is_one() { self.clone() } else { self.unscale(&content) };
        (content, part)
    }

    pub(crate) fn derivative(&self, v: usize) -> Poly {
        charge(1 + self.len() as u64 / 2);
        let lowered = |(m, c): &Term| {
            let k = m.exponent(v);
            (k > 0).then(|| (m.clone().with_exponent(v, k - 1), c * i64::from(k)))
        };
        Poly { terms: self.terms.iter().filter_map(lowered).collect() }
    }

    /// The polynomial with `value` in place of `v`.
    pub(crate) fn substitute(&self, v: usize, value: &Poly) -> Poly {
        if let Some(value) = value.as_constant() {
            return self.evaluate(v, &value);
        }
        let (mut sum, mut gap) = (Poly::zero(), 0);
        for (k, coefficient) in self.coefficients(v).iter().enumerate().rev() {
            if k == 0 || !coefficient.is_zero() {
                sum = if gap == 1 { sum * value } else { sum * value.pow(gap) } + coefficient;
                gap = 0;
            }
            gap += 1;
        }
        sum
    }

    /// The polynomial with an integer in place of `v`.
    pub(crate) fn evaluate(&self, v: usize, value: &Integer) -> Poly {
        let image = |(m, c): &Term| (m.clone().with_exponent(v, 0), c * value.pow(m.exponent(v)));
        Poly::from_terms(self.terms.iter().map(image).collect())
    }

    pub(crate) fn pow(&self, exponent: u32) -> Poly {
        match exponent {
            0 => return Poly::one(),
            1 => return self.clone(),
            _ if self.degrees().powers().any(|(_, e)| e.saturating_mul(exponent) > MAX_DEGREE) => degree_too_large(),
            _ => {}
        }
        match &self.terms[..] {
            [] | [_] => self.map_terms(|m, c| (m.map(|_, e| e * exponent), c.pow(exponent))),
            [first, second] => binomial_power(first, second, exponent),
            // Powers of sparse polynomials grow so fast that squaring costs more than repeated multiplication.
            _ => (2..exponent).fold(self * self, |power, _| power * self),
        }
    }

    #[inline]
    fn merge(&self, other: &Poly, signed: impl Fn(&Integer) -> Integer) -> Poly {
        let (a, b) = (&self.terms, &other.terms);
        charge(1 + (a.len() + b.len()) as u64 / 2);
        let mut terms = Vec::with_capacity(a.len() + b.len());
        let (mut i, mut j) = (0, 0);
        while i < a.len() && j < b.len() {
            let order = a[i].0.cmp(&b[j].0);
            match order {
                Ordering::Greater => terms.push(a[i].clone()),
                Ordering::Less => terms.push((b[j].0.clone(), signed(&b[j].1))),
                Ordering::Equal => {
                    let sum = &a[i].1 + signed(&b[j].1);
                    if !sum.is_zero() {
                        terms.push((a[i].0.clone(), sum));
                    }
                }
            }
            i += usize::from(order.is_ge());
            j += usize::from(order.is_le());
        }
        terms.extend_from_slice(&a[i..]);
        terms.extend(b[j..].iter().map(|(m, c)| (m.clone(), signed(c))));
        Poly { terms }
    }
}

fn binomial_power((u, a): &Term, (w, b): &Term, n: u32) -> Poly {
    let mut coefficient = a.pow(n);
    let term = |k: u32| {
        charge(4);
        let next = &coefficient * b * i64::from(n - k) / (a * i64::from(k + 1));
        (u.map(|_, e| e * (n - k)).mul(&w.map(|_, e| e * k)), std::mem::replace(&mut coefficient, next))
    };
    Poly { terms: (0..=n).map(term).collect() }
}

binary_operator!(Poly, Add add, AddAssign add_assign, |a, b| a.merge(b, Integer::clone));
binary_operator!(Poly, Sub sub, SubAssign sub_assign, |a, b| a.merge(b, |c| -c));
binary_operator!(Poly, Mul mul, MulAssign mul_assign, |a, b| super::multiply::product(a, b));
negation_operator!(Poly, |a| a.map_terms(|m, c| (m.clone(), -c)));
integer_operands!(Poly: Add add, Sub sub, Mul mul);

impl From<i64> for Poly {
    fn from(n: i64) -> Poly {
        Poly::constant(n.into())
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms: Vec<String> = self.terms.iter().map(|(m, c)| format!("{c}{m:?}")).collect();
        write!(out, "({})", terms.join(" + "))
    }
}

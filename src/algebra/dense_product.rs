//! The product of two long sums as a product of polynomials, which builds no term that is later merged.

use super::parts::repeated;
use crate::budget::charge;
use crate::expr::Expr;
use crate::number::{Integer, Number, Rational};
use crate::poly::{Monomial, Poly};

/// With more distinct factors than this, few terms merge and monomials are no longer cheap.
const MAX_UNITS: usize = 24;
/// Two such exponents still add up to one that a monomial holds.
const MAX_EXPONENT: i64 = 16_000;

/// a·b multiplied out, if both have exact coefficients and few distinct commuting factors.
pub(super) fn product(a: &Expr, b: &Expr) -> Option<Expr> {
    if [a, b].iter().any(|f| !f.commutes() || f.has_float() || f.has_infinity()) {
        return None;
    }
    let mut units = Vec::new();
    let ((a, a_denominator), (b, b_denominator)) = (polynomial(a, &mut units)?, polynomial(b, &mut units)?);
    let denominator = a_denominator * b_denominator;
    let mut powers: Vec<Vec<Option<Expr>>> = vec![Vec::new(); units.len()];
    let mut power = |v: usize, exponent: u32| {
        let known = &mut powers[v];
        known.resize(known.len().max(exponent as usize + 1), None);
        known[exponent as usize].get_or_insert_with(|| units[v].pow(i64::from(exponent))).clone()
    };
    Some(Expr::sum((a * b).terms().iter().map(|(monomial, coefficient)| {
        let coefficient = Expr::from(Rational::new(coefficient.clone(), denominator.clone()));
        Expr::product(monomial.powers().map(|(v, exponent)| power(v, exponent)).chain([coefficient])).distributed()
    })))
}

/// The sum times its common denominator as a polynomial in `units`, and that denominator.
fn polynomial(sum: &Expr, units: &mut Vec<Expr>) -> Option<(Poly, Integer)> {
    let mut terms = Vec::with_capacity(sum.terms().len());
    let mut denominator = Integer::ONE;
    for term in sum.terms() {
        charge(4);
        let (Number::Exact(coefficient), factors) = term.split_coefficient() else { return None };
        let mut monomial = Monomial::one();
        for (unit, exponent) in factors.iter().map(repeated) {
            let v = units.iter().position(|known| known == unit).unwrap_or(units.len());
            if v == MAX_UNITS || exponent > MAX_EXPONENT {
                return None;
            }
            units.extend((v == units.len()).then(|| unit.clone()));
            monomial = monomial.mul(&Monomial::power(v, exponent as u32));
        }
        denominator = denominator.lcm(&coefficient.denominator());
        terms.push((monomial, coefficient));
    }
    let whole = terms.into_iter().map(|(monomial, c)| (monomial, c.numerator() * (&denominator / c.denominator())));
    Some((Poly::from_terms(whole.collect()), denominator))
}

//! Roots of positive rationals, in the form c·∏ n^r with coprime integers n and distinct exponents 0 < r < 1.

use smallvec::SmallVec;

use super::{Args, Expr};
use crate::number::{Integer, Rational};

/// Larger prime factors are left together, unless they make a perfect power.
const TRIAL_DIVISION_BOUND: i64 = 1000;

/// Base and exponent, if `factor` is a surd.
#[inline]
pub(super) fn parts(factor: &Expr) -> Option<(&Rational, &Rational)> {
    let (base, exponent) = factor.as_power();
    base.as_rational().filter(|base| base.is_positive() && !factor.args().is_empty()).zip(exponent.as_rational())
}

/// Replaces the surds among `factors` by their normal form, and returns its rational part.
pub(super) fn combine(factors: &mut Args) -> Rational {
    let (coefficient, surds) = normal_form(factors.iter().filter_map(parts));
    factors.retain(|factor| parts(factor).is_none());
    factors.extend(surds);
    coefficient
}

/// The rational part and the surds of ∏ base^exponent, for positive bases and exponents between -1 and 1.
pub(super) fn normal_form<'a>(powers: impl IntoIterator<Item = (&'a Rational, &'a Rational)>) -> (Rational, Args) {
    let mut primes: SmallVec<[(Integer, Rational); 4]> = SmallVec::new();
    for (base, exponent) in powers {
        for (part, sign) in [(base.numerator(), 1), (base.denominator(), -1)] {
            for (prime, count) in prime_powers(part) {
                let exponent = exponent * (sign * count);
                match primes.iter_mut().find(|(known, _)| *known == prime) {
                    Some((_, total)) => *total += exponent,
                    None => primes.push((prime, exponent)),
                }
            }
        }
    }
    let mut coefficient = Rational::ONE;
    let mut groups: SmallVec<[(Integer, Rational); 4]> = SmallVec::new();
    for (prime, exponent) in primes {
        let whole = exponent.floor();
        coefficient *= Rational::from(prime.clone()).pow(whole.to_i64().unwrap_or(0));
        let fraction = exponent - Rational::from(whole);
        match groups.iter_mut().find(|(_, known)| *known == fraction) {
            Some((base, _)) => *base *= prime,
            None if fraction.is_zero() => {}
            None => groups.push((prime, fraction)),
        }
    }
    groups.sort();
    let surds = groups.into_iter().map(|(base, power)| Expr::plain_power(base.into(), power.into()));
    (coefficient, surds.collect())
}

/// The factors of a positive integer with their multiplicities.
pub(crate) fn prime_powers(mut n: Integer) -> SmallVec<[(Integer, i64); 4]> {
    let mut found = SmallVec::new();
    for divisor in std::iter::once(2).chain((3..TRIAL_DIVISION_BOUND).step_by(2)) {
        if n < Integer::from(divisor * divisor) {
            found.extend((!n.is_one()).then_some((n, 1)));
            return found;
        }
        let mut count = 0;
        while (&n % divisor).is_zero() {
            (n, count) = (n / divisor, count + 1);
        }
        found.extend((count > 0).then_some((divisor.into(), count)));
    }
    let mut count = 1;
    for degree in [2, 3, 5] {
        while let Some(root) = Rational::from(n.clone()).exact_root(degree).filter(|root| !root.is_one()) {
            (n, count) = (root.numerator(), count * i64::from(degree));
        }
    }
    found.extend((!n.is_one()).then_some((n, count)));
    found
}

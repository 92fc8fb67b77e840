//! The linear factors of a short polynomial with small coefficients, by the rational root test.

use num_integer::gcd;

use super::{Monomial, Poly};
use crate::budget::charge;

/// Within these limits the trials are few, and their values fit 128 bits.
const MAX_DEGREE: usize = 8;
const MAX_END: i64 = 256;

/// What the test shows of a polynomial in one variable that does not divide it.
pub(super) enum LinearFactor {
    Found(Poly),
    Absent,
    Unknown,
}

pub(super) fn linear_factor(p: &Poly, v: usize) -> LinearFactor {
    let Some(coefficients) = small_coefficients(p, v) else { return LinearFactor::Unknown };
    let coefficients = &coefficients[..=p.degree(v) as usize];
    let (constant, leading) = (coefficients[0].abs(), coefficients[coefficients.len() - 1].abs());
    if constant.max(leading) > MAX_END {
        return LinearFactor::Unknown;
    }
    charge(4 + (constant + leading) as u64 / 8);
    let divisors = |n: i64| (1..=n).filter(move |d| n % d == 0);
    let vanishes_at = |above: i64, below: i64| {
        let step = |(value, scale): (i128, i128), &c: &i64| {
            (value * i128::from(above) + i128::from(c) * scale, scale * i128::from(below))
        };
        coefficients.iter().rev().fold((0, 1), step).0 == 0
    };
    for below in divisors(leading) {
        for size in divisors(constant).filter(|&size| gcd(size, below) == 1) {
            if let Some(above) = [size, -size].into_iter().find(|&above| vanishes_at(above, below)) {
                let terms = vec![(Monomial::power(v, 1), below.into()), (Monomial::one(), (-above).into())];
                return LinearFactor::Found(Poly { terms });
            }
        }
    }
    LinearFactor::Absent
}

/// Lowest first.
fn small_coefficients(p: &Poly, v: usize) -> Option<[i64; MAX_DEGREE + 1]> {
    let mut coefficients = [0; MAX_DEGREE + 1];
    for (monomial, coefficient) in p.terms() {
        let k = Some(monomial.exponent(v)).filter(|&k| *monomial == Monomial::power(v, k))?;
        *coefficients.get_mut(k as usize)? = i32::try_from(coefficient.to_i64()?).ok()?.into();
    }
    Some(coefficients)
}

//! Real root isolation by bisection with Descartes' rule of signs (Vincent, Collins and Akritas).

use std::sync::Arc;

use super::Poly;
use crate::budget::charge;
use crate::number::{Integer, Rational};

/// A real root of a polynomial: the rational `low` if that equals `high`, otherwise the only root strictly between.
#[derive(Clone, Debug)]
pub(crate) struct RealRoot {
    pub(crate) low: Rational,
    pub(crate) high: Rational,
    /// A square-free polynomial with this root, by ascending power.
    coefficients: Arc<[Integer]>,
    rising: bool,
}

impl RealRoot {
    /// Halves the interval.
    pub(crate) fn refine(&mut self) {
        let middle = (&self.low + &self.high) / 2;
        let value = scaled_value(&self.coefficients, &middle);
        if value.is_zero() {
            (self.low, self.high) = (middle.clone(), middle);
        } else if value.is_negative() == self.rising {
            self.low = middle;
        } else {
            self.high = middle;
        }
    }

    /// The root as a double, within a few units in the last place.
    pub(crate) fn to_f64(&self) -> f64 {
        let mut root = self.clone();
        while (&root.high - &root.low) * (1 << 54) > root.low.abs() {
            root.refine();
        }
        root.low.to_f64()
    }
}

/// The value at p/q times q^degree.
fn scaled_value(f: &[Integer], at: &Rational) -> Integer {
    charge(f.len() as u64);
    let (p, q) = (at.numerator(), at.denominator());
    f.iter().rev().fold((Integer::ZERO, Integer::ONE), |(sum, power), c| (sum * &p + c * &power, power * &q)).0
}

/// f(x + 1).
fn shifted(mut f: Vec<Integer>) -> Vec<Integer> {
    for start in 0..f.len() {
        charge(1 + f.len() as u64 / 8);
        (start + 1..f.len()).rev().for_each(|k| f[k - 1] = &f[k - 1] + &f[k]);
    }
    f
}

/// f(ratio·x).
fn stretched<'a>(f: impl Iterator<Item = &'a Integer>, ratio: &Integer) -> Vec<Integer> {
    f.zip(std::iter::successors(Some(Integer::ONE), |power| Some(power * ratio))).map(|(c, power)| c * power).collect()
}

fn reversed(mut f: Vec<Integer>) -> Vec<Integer> {
    f.reverse();
    f
}

impl Poly {
    /// The distinct real roots, ascending, of a polynomial in at most one variable. A constant has none.
    pub(crate) fn real_roots(&self) -> Vec<RealRoot> {
        let Some(&v) = self.variables().first() else { return Vec::new() };
        let simple = self.quotient(&self.gcd(&self.derivative(v)));
        let coefficients: Arc<[Integer]> =
            simple.coefficients(v).iter().map(|c| c.leading_coefficient().clone()).collect();
        let bound = Integer::from(2).pow((simple.bits() - simple.leading_coefficient().bits()) as u32 + 2);
        let mut roots = Vec::new();
        let mut found =
            |low, high, rising| roots.push(RealRoot { low, high, coefficients: coefficients.clone(), rising });
        // The roots of each f in (0, 1) are those of the polynomial in (low, high).
        let whole = stretched(shifted(stretched(coefficients.iter(), &-&bound)).iter(), &Integer::from(-2));
        let mut pending = vec![(whole, Rational::from(-&bound), Rational::from(bound))];
        while let Some((f, low, high)) = pending.pop() {
            let transformed = shifted(reversed(f.clone()));
            let mut signs: Vec<bool> = transformed.iter().filter(|c| !c.is_zero()).map(Integer::is_negative).collect();
            signs.dedup();
            match signs[..] {
                [] | [_] => {}
                [_, negative_at_low] => found(low, high, negative_at_low),
                _ => {
                    let middle = (&low + &high) / 2;
                    let left = reversed(stretched(f.iter().rev(), &Integer::from(2)));
                    let right = shifted(left.clone());
                    if right[0].is_zero() {
                        found(middle.clone(), middle.clone(), true);
                    }
                    pending.extend([(left, low, middle.clone()), (right, middle, high)]);
                }
            }
        }
        for root in roots.iter_mut().filter(|root| root.low.is_negative() && root.high.is_positive()) {
            root.refine();
        }
        roots.sort_by(|a, b| (&a.low, &a.high).cmp(&(&b.low, &b.high)));
        roots
    }
}

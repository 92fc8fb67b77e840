//! Lauricella's function F_D, of which Appell's F1 is the case of two variables.
//!
//! Outside the polydisc of its series it is Euler's integral
//! Γ(c)/(Γ(a)Γ(c-a)) ∫ t^(a-1) (1-t)^(c-a-1) ∏ (1 - z t)^(-b) dt over [0, 1], which is summed as a chain of Taylor
//! series along a path that avoids the points 1/z. Termwise integration at the two ends continues it in a and c.

use num_complex::Complex64;
use smallvec::SmallVec;

use super::gamma::{gamma, is_pole, reciprocal_gamma};
use super::{MAX_TERMS, is_negligible};
use crate::budget::charge;
use crate::numeric::complex::*;

/// (1 - z t)^(-b). `complement` is 1 - z, which the caller may know to more digits.
#[derive(Clone, Copy)]
pub(super) struct Factor {
    pub b: Complex64,
    pub z: Complex64,
    pub complement: Complex64,
}

impl Factor {
    fn new(b: Complex64, z: Complex64) -> Factor {
        Factor { b, z, complement: 1.0 - z }
    }
}

/// (constant + slope·t)^exponent.
#[derive(Clone, Copy)]
struct Linear {
    constant: Complex64,
    slope: Complex64,
    exponent: Complex64,
}

type Few<T> = SmallVec<[T; 5]>;

pub(crate) fn appell_f1([a, b1, b2, c, x, y]: [Complex64; 6]) -> Complex64 {
    lauricella(a, &[Factor::new(b1, x), Factor::new(b2, y)], c)
}

/// F_D(a; b..; c; z..), continuous from below on the cuts z > 1.
pub(super) fn lauricella(a: Complex64, factors: &[Factor], c: Complex64) -> Complex64 {
    if is_pole(a) || factors.iter().all(|f| f.z.norm() * (1.0 + (size(a) * size(f.b)).sqrt() / 3.0) < 0.7) {
        let mut ratio = ONE;
        return weighted_sum(factors.iter().map(|f| (f.b, f.z)), |k| {
            let weight = ratio;
            ratio = if a + k == ZERO || ratio == ZERO { ZERO } else { ratio * (a + k) / (c + k) };
            weight
        });
    }
    if is_pole(c - a) {
        let pfaff: Few<_> = factors.iter().map(|f| Factor::new(f.b, -f.z / f.complement)).collect();
        return factors.iter().map(|f| pow(f.complement, -f.b)).product::<Complex64>() * lauricella(c - a, &pfaff, c);
    }
    let apex = Complex64::new(0.5, apex_height(factors));
    let (at_one, inner): (Few<&Factor>, Few<&Factor>) = factors.iter().partition(|f| f.complement == ZERO);
    let end = c - a - at_one.iter().map(|f| f.b).sum::<Complex64>();
    if !at_one.is_empty() && end.re <= 0.0 {
        return UNDEFINED;
    }
    let other_end = |order: Complex64| Linear { constant: ONE, slope: -ONE, exponent: order - 1.0 };
    let from_zero = inner.iter().map(|f| Linear { constant: ONE, slope: -f.z, exponent: -f.b });
    let from_one = inner.iter().map(|f| Linear { constant: f.complement, slope: f.z, exponent: -f.b });
    let integral = integrate_from_end(a, from_zero.chain([other_end(end)]).collect(), apex)
        + integrate_from_end(end, from_one.chain([other_end(a)]).collect(), 1.0 - apex);
    gamma(c) * reciprocal_gamma(a) * reciprocal_gamma(c - a) * integral
}

/// The height at t = 1/2 of a path of two segments that has every singular point on the side where [0, 1] has it.
fn apex_height(factors: &[Factor]) -> f64 {
    let (mut lowest, mut highest) = (-1f64, 1f64);
    for factor in factors {
        let (point, to_one) = (recip(factor.z), -factor.complement * recip(factor.z));
        if point.re > 0.0 && to_one.re > 0.0 {
            let height = point.im / (2.0 * point.re.min(to_one.re));
            if point.im >= 0.0 { highest = highest.min(height) } else { lowest = lowest.max(height) }
        }
    }
    (lowest + highest) / 2.0
}

/// ∫ t^(order-1) ∏ factors dt along the segment from 0 to `end`.
fn integrate_from_end(order: Complex64, mut factors: Few<Linear>, end: Complex64) -> Complex64 {
    let (mut sum, mut done) = (ZERO, 0.0);
    for _ in 0..MAX_TERMS {
        let base = |f: &Linear| f.constant + f.slope * end * done;
        let rates: Few<_> = factors.iter().map(|f| (-f.exponent, -f.slope * end * recip(base(f)))).collect();
        let nearest = rates.iter().map(|(_, rate)| rate.norm()).fold(0.0, f64::max);
        let growth: f64 = rates.iter().map(|(b, rate)| (b * rate).norm()).sum();
        let step = (0.5 / nearest).min(3.0 / growth).min(1.0 - done);
        let value: Complex64 = factors.iter().map(|f| pow(base(f), f.exponent)).product();
        let local_order = if done == 0.0 { order } else { ONE };
        let series = weighted_sum(rates.iter().map(|&(b, rate)| (b, rate * step)), |k| recip(local_order + k));
        sum += value * pow(end * step, local_order) * series;
        if step == 1.0 - done || !sum.is_finite() {
            return sum;
        }
        if done == 0.0 {
            factors.push(Linear { constant: ZERO, slope: ONE, exponent: order - 1.0 });
        }
        done += step;
    }
    UNDEFINED
}

/// Σ weight(k)·c_k, where ∏ (1 - z s)^(-b) = Σ c_k s^k over the pairs (b, z).
fn weighted_sum(
    pairs: impl Iterator<Item = (Complex64, Complex64)>,
    mut weight: impl FnMut(f64) -> Complex64,
) -> Complex64 {
    // The third entry is a coefficient of z/(1 - z s) times the product: one term of its derivative.
    let mut parts: Few<_> = pairs.map(|(b, z)| (b, z, ZERO)).collect();
    let parts = &mut parts[..];
    let (mut coefficient, mut sum, mut quiet) = (ONE, ZERO, 0);
    for count in 0..MAX_TERMS {
        if count % 16 == 0 {
            charge(16);
        }
        let k = f64::from(count);
        let term = coefficient * weight(k);
        sum += term;
        quiet = if is_negligible(term, sum) { quiet + 1 } else { 0 };
        if quiet > parts.len() {
            return sum;
        }
        let mut derivative = ZERO;
        for (b, z, part) in parts.iter_mut() {
            *part = *z * (coefficient + *part);
            derivative += *b * *part;
        }
        coefficient = derivative * (k + 1.0).recip();
    }
    UNDEFINED
}

//! The zeta functions and the polylogarithm (DLMF 25.11, 25.12).

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::gamma::{gamma, log_gamma};
use super::{MAX_TERMS, is_negligible};
use crate::budget::charge;
use crate::numeric::complex::*;

/// B₂, B₄, ...
pub(super) const BERNOULLI: [f64; 12] = [
    1.0 / 6.0,
    -1.0 / 30.0,
    1.0 / 42.0,
    -1.0 / 30.0,
    5.0 / 66.0,
    -691.0 / 2730.0,
    7.0 / 6.0,
    -3617.0 / 510.0,
    43867.0 / 798.0,
    -174611.0 / 330.0,
    854513.0 / 138.0,
    -236364091.0 / 2730.0,
];

/// Σ (a + k)^(-s), by the Euler-Maclaurin formula.
pub(super) fn hurwitz_zeta(s: Complex64, mut a: Complex64) -> Complex64 {
    let start = 7.0 + s.im.abs() + s.re.clamp(0.0, 30.0) / 2.0;
    if s == ONE || start - a.re > MAX_TERMS as f64 {
        return UNDEFINED;
    }
    let mut sum = ZERO;
    while a.re < start {
        charge(2);
        sum += pow(a, -s);
        a += 1.0;
    }
    let power = pow(a, -s);
    sum += power * (a / (s - 1.0) + 0.5);
    let mut term = power * s / (2.0 * a);
    for (k, bernoulli) in (2..).step_by(2).map(f64::from).zip(BERNOULLI) {
        sum += term * bernoulli;
        term *= (s + k - 1.0) * (s + k) / (a * a * (k + 1.0) * (k + 2.0));
    }
    sum
}

pub(crate) fn zeta(s: Complex64) -> Complex64 {
    if s.re >= -0.25 {
        return if s == ZERO { real(-0.5) } else { hurwitz_zeta(s, ONE) };
    }
    pow(real(TAU), s) / PI * sin_pi(s / 2.0) * gamma(1.0 - s) * zeta(1.0 - s)
}

/// Li_s(z), continuous from below on the cut z > 1.
pub(crate) fn polylog(s: Complex64, z: Complex64) -> Complex64 {
    let value = match whole(s) {
        Some(1) => -ln_1p(-z),
        Some(n @ -150..=0) => rational_polylog(-n as usize, z),
        _ if z == ONE => zeta(s),
        _ if z.norm() <= 0.7 => power_series(s, z),
        Some(n @ 2..=150) if z.norm() >= 1.5 => inverted_polylog(n, z),
        Some(..0) => UNDEFINED,
        _ if ln(z).norm() < 4.5 => logarithmic_series(s, ln(z)),
        _ if s.re > 4.0 && s.im.abs() < 4.0 => bose_integral(s, ln(z)),
        _ => {
            let (t, shift) = (1.0 - s, over_i(ln(-z)) / TAU);
            let sides = pow(I, t) * hurwitz_zeta(t, 0.5 + shift) + pow(I, -t) * hurwitz_zeta(t, 0.5 - shift);
            gamma(t) * pow(real(TAU), -t) * sides
        }
    };
    if s.im == 0.0 && z.im == 0.0 && z.re <= 1.0 { real(value.re) } else { value }
}

/// Li_(-n)(z) = Σ k! S(n+1, k+1) w^(k+1) with w = z/(1 - z), by applying z d/dz = w(1 + w) d/dw n times.
fn rational_polylog(n: usize, z: Complex64) -> Complex64 {
    if n > 0 && z.norm() > 1.1 {
        return -cis_pi(n as f64) * rational_polylog(n, recip(z));
    }
    let mut coefficients: smallvec::SmallVec<[f64; 32]> = smallvec::smallvec![0.0; n + 2];
    coefficients[1] = 1.0;
    for degree in 2..n + 2 {
        for k in (1..=degree).rev() {
            coefficients[k] = k as f64 * coefficients[k] + (k - 1) as f64 * coefficients[k - 1];
        }
    }
    let w = z * recip(1.0 - z);
    coefficients.iter().rev().fold(ZERO, |sum, c| sum * w + c)
}

fn power_series(s: Complex64, z: Complex64) -> Complex64 {
    let (mut sum, mut power, order) = (z, z, whole(s));
    for k in (2..MAX_TERMS).map(f64::from) {
        charge(1);
        power *= z;
        let term = power * order.map_or_else(|| pow(real(k), -s), |n| real(k.powi(-n)));
        sum += term;
        if is_negligible(term, sum) {
            break;
        }
    }
    sum
}

/// Li_n(z) = -(-1)^n Li_n(1/z) - 2 Σ η(2k) ln(-z)^(n-2k)/(n-2k)!, with η the alternating zeta function.
fn inverted_polylog(n: i32, z: Complex64) -> Complex64 {
    let log = ln(-z);
    let term = |k: i32| {
        let eta = (1.0 - 2f64.powi(1 - k)) * whole_zeta(k);
        2.0 * eta * log.powi(n - k) / libm::tgamma(f64::from(n - k + 1))
    };
    -cis_pi(n.into()) * power_series(real(n.into()), recip(z)) - (0..=n).step_by(2).map(term).sum::<Complex64>()
}

/// Li_s(e^μ) = ∫t^(s-1)/(e^(t-μ) - 1) dt/Γ(s) for Re μ > 3 (DLMF 25.12.11), where Hurwitz's formula cancels. The path
/// passes midway between two poles, and the trapezoidal rule runs over the logarithm of its real part.
fn bose_integral(s: Complex64, mu: Complex64) -> Complex64 {
    let (height, scale) = (if mu.im > 0.0 { mu.im - PI } else { mu.im + PI }, log_gamma(s));
    let (start, step) = (-44.0 / s.re, 0.25 / (mu.re + s.re));
    let count = ((mu.re + 3.0 * s.re + 50.0).ln() - start) / step;
    if count.is_nan() || count > MAX_TERMS.into() {
        return UNDEFINED;
    }
    charge(5 * count as u64);
    let term = |k: u32| {
        let u = (start + f64::from(k) * step).exp();
        let (t, slope) = (Complex64::new(u, -height * (-u).exp_m1()), Complex64::new(1.0, height * (-u).exp()));
        exp((s - 1.0) * ln(t) - scale + mu - t) * recip(1.0 - exp(mu - t)) * slope * u
    };
    step * (0..count as u32).map(term).sum::<Complex64>()
}

/// ζ(n), from the Bernoulli numbers where they give it.
fn whole_zeta(n: i32) -> f64 {
    let bernoulli = |k: i32| BERNOULLI.get(k as usize / 2 - 1);
    match n {
        ..0 if n % 2 == 0 => Some(0.0),
        ..0 => bernoulli(1 - n).map(|b| -b / f64::from(1 - n)),
        2.. if n % 2 == 0 => bernoulli(n).map(|b| b.abs() * TAU.powi(n) / (2.0 * libm::tgamma(f64::from(n + 1)))),
        _ => None,
    }
    .unwrap_or_else(|| zeta(real(n.into())).re)
}

/// Li_s(e^μ) = Γ(1-s)(-μ)^(s-1) + Σ ζ(s-k) μ^k/k!, in which two poles cancel for a whole s.
fn logarithmic_series(s: Complex64, mu: Complex64) -> Complex64 {
    let order = whole(s);
    let mut sum = if order.is_some() { ZERO } else { gamma(1.0 - s) * pow(-mu, s - 1.0) };
    let (mut power, mut previous) = (ONE, ONE);
    for k in 0..160 {
        charge(5);
        let term = match order {
            Some(n) if n - k == 1 => power * ((1..n).map(|j| 1.0 / f64::from(j)).sum::<f64>() - ln(-mu)),
            Some(n) => power * whole_zeta(n - k),
            None => power * zeta(s - f64::from(k)),
        };
        sum += term;
        if is_negligible(term, sum) && is_negligible(previous, sum) {
            break;
        }
        previous = term;
        power *= mu / f64::from(k + 1);
    }
    sum
}
